// A GPU back end that outlives its device. Every request stands alone, so one that fails is simply made
// again, and no patch is lost or counted twice.
import type { Backend, BackendInfo, OnAdvance } from '../backend/backend.ts';
import { splitIntoBatches } from '../backend/batches.ts';
import type {
  FieldWindow,
  HemisphereRequest,
  HemisphereSums,
  PatchSums,
  SumRequest,
  TileRequest,
} from '../backend/operations.ts';
import { sizeOf, type GeneratedPatches, type Patches } from '../backend/patches.ts';
import { BackendGoneError } from '../base/diagnostics.ts';
import type { Bins } from '../physics/math/moments.ts';
import type { ShadowRequest } from '../physics/scattering/shadowing.ts';
import type { Field } from '../physics/surface/recipe.ts';
import type { GpuBackend } from './gpu-backend.ts';
import { DeviceLostError, OutOfMemoryError, withFittingSize } from './runtime/faults.ts';

/** A request that takes this many devices down with it is not tried again. */
const MOST_LOSSES = 4;
const BATCH_SHRINK = 4;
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

function addCounts(total: Uint32Array, more: Uint32Array): Uint32Array {
  return total.map((count, bin) => count + more[bin]);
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
    return (await this.inBatches(patches, (gpu, batch) => gpu.sums(batch, request, onAdvance))).flat();
  }

  async histogram(patches: Patches, field: Field, bins: Bins): Promise<Uint32Array> {
    return (await this.inBatches(patches, (gpu, batch) => gpu.histogram(batch, field, bins))).reduce(
      addCounts,
    );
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

  async shadowCounts(patches: Patches, request: ShadowRequest): Promise<Uint32Array> {
    return (await this.inBatches(patches, (gpu, batch) => gpu.shadowCounts(batch, request))).reduce(
      addCounts,
    );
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

  /** The caller's batch may have been cut before memory ran short. */
  private inBatches<Result>(
    patches: Patches,
    request: (gpu: GpuBackend, batch: Patches) => Promise<Result>,
  ): Promise<Result[]> {
    return this.attempt(patches, async (gpu) => {
      const results: Result[] = [];
      for (const batch of 'recipe' in patches ? splitIntoBatches(gpu, patches, 0) : [patches])
        results.push(await request(gpu, batch));
      return results;
    });
  }

  private async attempt<Result>(
    patches: Patches,
    request: (gpu: GpuBackend) => Promise<Result>,
  ): Promise<Result> {
    const { nx, ny } = sizeOf(patches);
    for (let losses = 0; ;) {
      const gpu = this.current;
      const { batchFacets } = gpu;
      try {
        return await request(gpu);
      } catch (error) {
        if (error instanceof OutOfMemoryError) {
          // Batches are only for speed, so give up only once they are well under one patch.
          if (BATCH_SHRINK * batchFacets <= nx * ny) throw await withFittingSize(gpu.compute.device, patches);
          gpu.limitBatches(batchFacets / BATCH_SHRINK);
          continue;
        }
        if (!(error instanceof DeviceLostError)) throw error;
        if (++losses === MOST_LOSSES) {
          throw new BackendGoneError(
            `The GPU was lost ${losses} times over the same work. Use a smaller --size, or --backend cpu.`,
            { cause: error },
          );
        }
        await this.replace(gpu);
      }
    }
  }
}
