import type { Backend, BackendInfo, OnAdvance } from '../backend/backend.ts';
import type {
  FieldWindow,
  HemisphereRequest,
  HemisphereSums,
  PatchSums,
  SumRequest,
  TileRequest,
} from '../backend/operations.ts';
import type { GeneratedPatches, Patches } from '../backend/patches.ts';
import type { Bins } from '../physics/math/moments.ts';
import type { ShadowRequest } from '../physics/scattering/shadowing.ts';
import type { Field } from '../physics/surface/recipe.ts';
import { hemisphere } from './passes/hemisphere.ts';
import { histogram } from './passes/histogram.ts';
import { shadowCounts } from './passes/shadow.ts';
import { sums } from './passes/sums.ts';
import { Surface } from './passes/surface.ts';
import { tileSums } from './passes/tile-sums.ts';
import { readWindow } from './passes/window.ts';
import { Compute, type Waiter } from './runtime/compute.ts';
import { describeAdapter } from './runtime/device.ts';
import { Pacer } from './runtime/pacer.ts';
import { tuningFor } from './runtime/tuning.ts';

export class GpuBackend implements Backend {
  readonly info: BackendInfo;

  readonly compute: Compute;
  readonly surface: Surface;

  constructor(device: GPUDevice, wait?: Waiter) {
    this.info = describeAdapter(device.adapterInfo);
    this.compute = new Compute(device, tuningFor(this.info), new Pacer(this.info.software), wait);
    this.surface = new Surface(this.compute);
  }

  get batchFacets(): number {
    return this.compute.tuning.batchFacets;
  }

  /** Keeps every later batch within this many facets. */
  limitBatches(facets: number): void {
    this.compute.tuning = { ...this.compute.tuning, batchFacets: Math.min(facets, this.batchFacets) };
  }

  sums(patches: Patches, request: SumRequest, onAdvance?: OnAdvance): Promise<PatchSums[]> {
    return this.compute.runInParts(sums(this.compute, this.surface, patches, request), onAdvance);
  }

  histogram(patches: Patches, field: Field, bins: Bins): Promise<Uint32Array> {
    return this.compute.run(() => histogram(this.compute, this.surface.field(patches, field), bins));
  }

  readField(patches: GeneratedPatches, field: Field): Promise<Float32Array> {
    return this.compute.run(async () => {
      const { buffer, nx, ny, layers } = this.surface.field(patches, field);
      return new Float32Array(await this.compute.read(buffer, 4 * nx * ny * layers));
    });
  }

  readWindow(patch: GeneratedPatches, field: Field, window: FieldWindow): Promise<Float32Array> {
    return this.compute.run(() => readWindow(this.compute, this.surface.field(patch, field), window));
  }

  tileSums(patch: GeneratedPatches, request: TileRequest): Promise<Float32Array> {
    return this.compute.run(() => tileSums(this.compute, this.surface.field(patch), request));
  }

  hemisphere(patches: Patches, request: HemisphereRequest, onAdvance?: OnAdvance): Promise<HemisphereSums> {
    return this.compute.runInParts(hemisphere(this.compute, this.surface, patches, request), onAdvance);
  }

  shadowCounts(patches: Patches, request: ShadowRequest): Promise<Uint32Array> {
    return this.compute.runInParts(shadowCounts(this.compute, this.surface, patches, request));
  }

  /** Frees every buffer. The device stays with whoever made it. */
  dispose(): void {
    this.compute.release();
  }
}
