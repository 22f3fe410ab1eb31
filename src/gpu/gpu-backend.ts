import type {
  Backend,
  BackendInfo,
  Bins,
  Field,
  FieldWindow,
  GeneratedPatches,
  HemisphereRequest,
  HemisphereSums,
  OnAdvance,
  Patches,
  PatchSums,
  SumRequest,
  TileRequest,
} from '../physics/backend.ts';
import type { ShadowRequest } from '../physics/shadowing.ts';
import { Compute, type Waiter } from './compute.ts';
import { describeAdapter } from './device.ts';
import { hemisphere } from './hemisphere.ts';
import { histogram } from './histogram.ts';
import { Pacer } from './pacer.ts';
import { shadowCounts } from './shadow.ts';
import { sums } from './sums.ts';
import { Surface } from './surface.ts';
import { tuningFor } from './tuning.ts';
import { tileSums } from './tile-sums.ts';
import { readWindow } from './window.ts';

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
