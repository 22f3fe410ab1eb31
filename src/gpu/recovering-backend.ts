// A GPU back end that outlives its device. Every request stands alone, so one that fails is simply made
// again, and no patch is lost or counted twice.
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
import { BackendGoneError } from '../physics/diagnostics.ts';
import type { ShadowRequest } from '../physics/shadowing.ts';
import { DeviceLostError, OutOfMemoryError, withFittingSize } from './faults.ts';
import type { GpuBackend } from './gpu-backend.ts';

/** A request that takes this many devices down with it is not tried again. */
const MOST_ATTEMPTS = 4;
/** After a reset, a driver may take a few seconds to offer its adapter again. */
const REOPEN_DELAYS_MS = [0, 250, 1000, 3000];

/** Tries `open` until it gives a back end. `advice` ends the error's message. */
export async function reopenPatiently(
  open: () => Promise<GpuBackend | undefined>,
  advice: string,
): Promise<GpuBackend> {
  for (const delay of REOPEN_DELAYS_MS) {
    await new Promise((resume) => setTimeout(resume, delay));
    const gpu = await open().catch(() => undefined);
    if (gpu) return gpu;
  }
  throw new BackendGoneError(`The GPU was lost and has not come back. ${advice}`);
}

export class RecoveringBackend implements Backend {
  private replacement: Promise<void> | undefined;

  /** `reopen` gives a back end on a new device. */
  constructor(
    public current: GpuBackend,
    private readonly reopen: () => Promise<GpuBackend>,
  ) {}

  get info(): BackendInfo {
    return this.current.info;
  }

  get batchFacets(): number {
    return this.current.batchFacets;
  }

  async sums(patches: Patches, request: SumRequest, onAdvance?: OnAdvance): Promise<PatchSums[]> {
    try {
      return await this.attempt(patches, (gpu) => gpu.sums(patches, request, onAdvance));
    } catch (error) {
      if (!(error instanceof OutOfMemoryError && 'recipe' in patches && patches.count > 1)) throw error;
      // Batching is only for speed.
      const half = Math.ceil(patches.count / 2);
      const first = await this.sums({ ...patches, count: half }, request);
      return [
        ...first,
        ...(await this.sums(
          { ...patches, first: patches.first + half, count: patches.count - half },
          request,
        )),
      ];
    }
  }

  histogram(patches: Patches, field: Field, bins: Bins): Promise<Uint32Array> {
    return this.attempt(patches, (gpu) => gpu.histogram(patches, field, bins));
  }

  readField(patches: GeneratedPatches, field: Field): Promise<Float32Array> {
    return this.attempt(patches, (gpu) => gpu.readField(patches, field));
  }

  readWindow(patch: GeneratedPatches, field: Field, window: FieldWindow): Promise<Float32Array> {
    return this.attempt(patch, (gpu) => gpu.readWindow(patch, field, window));
  }

  tileSums(patch: GeneratedPatches, request: TileRequest): Promise<Float32Array> {
    return this.attempt(patch, (gpu) => gpu.tileSums(patch, request));
  }

  hemisphere(patches: Patches, request: HemisphereRequest, onAdvance?: OnAdvance): Promise<HemisphereSums> {
    return this.attempt(patches, (gpu) => gpu.hemisphere(patches, request, onAdvance));
  }

  shadowCounts(patches: Patches, request: ShadowRequest): Promise<Uint32Array> {
    return this.attempt(patches, (gpu) => gpu.shadowCounts(patches, request));
  }

  dispose(): void {
    this.current.dispose();
  }

  /** Requests that fail together share one new device. */
  async replace(lost: GpuBackend): Promise<void> {
    if (lost !== this.current) return;
    this.replacement ??= this.reopen()
      .then((fresh) => void (this.current = fresh))
      .finally(() => (this.replacement = undefined));
    await this.replacement;
  }

  private async attempt<Result>(
    patches: Patches,
    request: (gpu: GpuBackend) => Promise<Result>,
  ): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      const gpu = this.current;
      try {
        return await request(gpu);
      } catch (error) {
        if (error instanceof OutOfMemoryError)
          throw await withFittingSize(error, gpu.compute.device, patches);
        if (!(error instanceof DeviceLostError)) throw error;
        if (attempt === MOST_ATTEMPTS) {
          throw new BackendGoneError(
            `The GPU was lost ${attempt} times over the same work. Use a smaller --size, or --backend cpu.`,
            { cause: error },
          );
        }
        await this.replace(gpu);
      }
    }
  }
}
