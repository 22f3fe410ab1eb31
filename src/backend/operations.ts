import type { GridSize } from '../physics/math/grid.ts';
import type { PhaseTerm } from '../physics/scattering/geometry.ts';
import type { Illumination } from '../physics/scattering/illumination.ts';
import type { Sky } from '../physics/scattering/sky.ts';

export interface SumRequest {
  illumination: Illumination;
  terms: PhaseTerm[];
}

export interface PatchSums {
  /** Σ w·(phase term), real then imaginary, for each term. */
  phasors: Float64Array;
  /** Σh, Σh², Σh³ and Σh⁴. */
  moments: number[];
  /** The largest |h|. */
  peak: number;
}

/** nx × ny samples, `stride` apart, from sample (i, j) on. It may run over the patch's edges, which wrap. */
export interface FieldWindow extends GridSize {
  i: number;
  j: number;
  stride: number;
}

export interface TileRequest {
  illumination: Illumination;
  term: PhaseTerm;
  /** Along each side of the patch, which it must divide. */
  tiles: number;
}

export interface HemisphereRequest {
  illumination: Illumination;
  sky: Sky;
  /** One unit of height, in wavelengths. */
  heightUnit: number;
  /** How many Chebyshev nodes of vz each patch needs. */
  nodes: number[];
}

/** Over the patches, for each bin of the sky: the mean of Σ w·(phase term), and its squared deviation. */
export interface HemisphereSums {
  /** Real then imaginary, with the phase taken from sample (0, 0). Bins beyond the horizon hold 0. */
  mean: Float32Array | Float64Array;
  squaredDeviation: Float32Array | Float64Array;
}
