import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { Complex } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
export type Wall =
  | { kind: 'soft' }
  | { kind: 'hard' }
  | { kind: 'lossy'; impedance: Complex }
  | { kind: 'conductor'; sent: 'h' | 'v' };
export interface AirGrid {
  nx: number;
  nz: number;
  x: number;
  z: number;
  dx: number;
  dz: number;
}
export interface WaveProblem {
  grid: Grid;
  heights: Float64Array[];
  grazing: number;
  wall: Wall;
  receivers: Geometry[];
  air?: AirGrid;
  firstGuess?: boolean;
}
export interface Solution {
  rho: Complex[];
  air?: Float32Array;
}
export type Solver = (backend: Backend, problem: WaveProblem, onAdvance?: OnAdvance) => Promise<Solution[]>;
