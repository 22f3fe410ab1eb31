// Where a march's columns stand along a profile of straight pieces, and the field in the air that they give.
import type { AirGrid } from '../../../backend/wave-sums.ts';
import { clamp, radians, TAU } from '../../../base/numbers.ts';
import type { ColumnPlace } from './march-beam.ts';
import { slopesOf, type MarchGrid } from './march-grid.ts';

/** The step nearest to x, on a profile of `samples` that is centred on 0. */
export function stepAt(x: number, samples: number, dx: number, stepsPerPiece: number): number {
  return Math.round(clamp(x / dx + (samples - 1) / 2, 0, samples - 1) * stepsPerPiece);
}

/** The place of the lowest sample after each number of steps, which never fall. */
export function placesAfter(
  steps: number[],
  profile: Float64Array,
  dx: number,
  { dz, stepsPerPiece }: MarchGrid,
): ColumnPlace[] {
  const slopes = slopesOf(profile, dx);
  let [piece, turns] = [0, 0];
  return steps.map((step) => {
    for (; piece < slopes.length - 1 && (piece + 1) * stepsPerPiece <= step; piece++)
      turns += (slopes[piece] ** 2 * dx) / 2;
    const [slope, along] = [slopes[piece], (step / stepsPerPiece - piece) * dx];
    return {
      x: (piece - slopes.length / 2) * dx + along,
      z: profile[piece] + slope * along + dz / 2,
      dz,
      slope,
      turns: turns + (slope * slope * along + slope * dz) / 2,
    };
  });
}

const NODES = 6;

/** Adds a column's field to column `i` of the air, with the carrier that its envelope left out. */
export function addColumn(
  field: Float32Array,
  air: AirGrid,
  i: number,
  grazing: number,
  column: ArrayLike<number>,
  { x, z, dz, slope, turns }: ColumnPlace,
): void {
  const angle = radians(grazing);
  const carrier = (air.x + i * air.dx) * Math.cos(angle) + (x * Math.sin(angle) ** 2) / 2;
  for (let j = 0; j < air.nz; j++) {
    const at = (air.z + j * air.dz - z) / dz;
    if (at < -0.5) continue;
    const first = clamp(Math.floor(at) + 1 - NODES / 2, 0, column.length / 2 - NODES);
    // Lagrange's polynomial, once the shear is undone: the true field is the smoother one.
    for (let node = first; node < first + NODES; node++) {
      let weight = 1;
      for (let other = first; other < first + NODES; other++)
        if (other !== node) weight *= (at - other) / (node - other);
      const phase = TAU * ((carrier + turns + slope * dz * node) % 1);
      const [re, im] = [weight * Math.cos(phase), weight * Math.sin(phase)];
      field[2 * (j * air.nx + i)] += column[2 * node] * re - column[2 * node + 1] * im;
      field[2 * (j * air.nx + i) + 1] += column[2 * node] * im + column[2 * node + 1] * re;
    }
  }
}

/** Sets the field to 0 under the surface. */
export function buried(field: Float32Array, air: AirGrid, profile: Float64Array, dx: number): Float32Array {
  for (let i = 0; i < air.nx; i++) {
    const at = clamp((air.x + i * air.dx) / dx + (profile.length - 1) / 2, 0, profile.length - 1);
    const piece = Math.min(Math.floor(at), profile.length - 2);
    const ground = profile[piece] + (at - piece) * (profile[piece + 1] - profile[piece]);
    for (let j = 0; j < air.nz && air.z + j * air.dz < ground; j++)
      field.fill(0, 2 * (j * air.nx + i), 2 * (j * air.nx + i + 1));
  }
  return field;
}
