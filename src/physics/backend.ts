// What a study asks of a back end. Every request is plain data and stands alone, so it can be sent to a
// worker, or repeated on another device.
import type { GridSize, PhaseTerm } from './geometry.ts';
import type { Illumination } from './illumination.ts';
import type { Motion } from './motion.ts';
import type { ShadowRequest } from './shadowing.ts';
import type { Sky } from './sky.ts';
import type { Spectrum } from './spectrum.ts';

/** All that fixes a family of generated surfaces of unit rms height. */
export interface Recipe extends GridSize {
  seed: number;
  shape: number;
  slopeSpectrum: Spectrum;
  baseSpectrum: Spectrum;
  /** Absent at time 0. */
  motion?: Motion;
}

export interface GeneratedPatches {
  recipe: Recipe;
  first: number;
  count: number;
}

/** One given surface, row by row from the smallest y, with NaN for a void. */
export interface GivenPatch extends GridSize {
  heights: Float64Array;
}

export type Patches = GeneratedPatches | GivenPatch;

export function sizeOf(patches: Patches): GridSize {
  const { nx, ny } = 'recipe' in patches ? patches.recipe : patches;
  return { nx, ny };
}

export function countOf(patches: Patches): number {
  return 'recipe' in patches ? patches.count : 1;
}

export function eachPatch(patches: Patches): Patches[] {
  if (!('recipe' in patches)) return [patches];
  return Array.from({ length: patches.count }, (_, n) => ({
    ...patches,
    first: patches.first + n,
    count: 1,
  }));
}

/** The noise stream of a patch's Bx + iBy. */
export function baseStream(patch: number): number {
  return 2 * patch;
}

/** The noise stream of a patch's A. An even patch takes the real part, and the next the imaginary part. */
export function slopeStream(patch: number): number {
  return 2 * Math.floor(patch / 2) + 1;
}

export const FIELDS = ['height', 'b', 'a'] as const;
export type Field = (typeof FIELDS)[number];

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

/** Equal bins. Values outside them are not counted. */
export interface Bins {
  from: number;
  to: number;
  count: number;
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

export interface BackendInfo {
  kind: 'gpu' | 'cpu';
  adapter: string;
  software: boolean;
}

export function adapterName({ adapter, software }: Omit<BackendInfo, 'kind'>): string {
  return software ? `${adapter} (software)` : adapter;
}

/** Told what share of a request is done, for a map so large that one request takes a while. */
export type OnAdvance = (share: number) => void;

export interface Backend {
  readonly info: BackendInfo;
  /** How many facets suit one request. Callers batch patches up to it. */
  readonly batchFacets: number;
  sums(patches: Patches, request: SumRequest, onAdvance?: OnAdvance): Promise<PatchSums[]>;
  /** Counts pooled over the patches. */
  histogram(patches: Patches, field: Field, bins: Bins): Promise<Uint32Array>;
  /** A field's samples, patch after patch: h in units of σ, and B and A from unit-variance normals. */
  readField(patches: GeneratedPatches, field: Field): Promise<Float32Array | Float64Array>;
  /** Part of one patch's field, for pictures of grids too large to read whole. */
  readWindow(
    patch: GeneratedPatches,
    field: Field,
    window: FieldWindow,
  ): Promise<Float32Array | Float64Array>;
  /** One patch's Σ w·(phase term) over each tile, row by row, real then imaginary. */
  tileSums(patch: GeneratedPatches, request: TileRequest): Promise<Float32Array | Float64Array>;
  hemisphere(patches: Patches, request: HemisphereRequest, onAdvance?: OnAdvance): Promise<HemisphereSums>;
  /** The facets, pooled over the patches, with each value of the shadow mask from 0 to 3. */
  shadowCounts(patches: Patches, request: ShadowRequest): Promise<Uint32Array>;
  dispose(): void;
}
