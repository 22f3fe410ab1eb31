// What a study asks of a back end. Every request is plain data and stands alone, so it can be sent to a
// worker, or repeated on another device.
import type { Bins } from '../physics/math/moments.ts';
import type { ShadowRequest } from '../physics/scattering/shadowing.ts';
import type { Field } from '../physics/surface/recipe.ts';
import type {
  FieldWindow,
  HemisphereRequest,
  HemisphereSums,
  PatchSums,
  SumRequest,
  TileRequest,
} from './operations.ts';
import type { GeneratedPatches, Patches } from './patches.ts';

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
