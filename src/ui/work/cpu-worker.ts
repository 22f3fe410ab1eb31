// Without WebGPU, the simulation runs here.
import { expose, releaseProxy, type Remote } from 'comlink';
import type { OnAdvance } from '../../backend/backend.ts';
import type { Operation, PatchesOf, RequestOf, ResultOf } from '../../backend/operations.ts';
import { VOID_HEIGHT, type Paint } from '../../backend/paint.ts';
import type { Patches } from '../../backend/patches.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { paint } from '../../reference/paint.ts';

/** The page hears of a request's progress this often, and can end it by its reply. */
const TELL_MS = 100;

const { info, batchFacets, mostFacets } = new CpuBackend();

const api = {
  facts: { info, batchFacets, mostFacets },
  /** Each request has a back end of its own, so that a long one holds up no other. */
  async run<Name extends Operation>(
    name: Name,
    patches: PatchesOf<Name>,
    request: RequestOf<Name>,
    onAdvance: Remote<OnAdvance>,
  ): Promise<ResultOf<Name>> {
    const stop = new AbortController();
    let told = performance.now();
    const advance: OnAdvance = (share) => {
      stop.signal.throwIfAborted();
      if (performance.now() - told < TELL_MS) return;
      told = performance.now();
      onAdvance(share).catch((reason: unknown) => stop.abort(reason));
    };
    try {
      return await new CpuBackend().run(name, patches, request, advance);
    } finally {
      onAdvance[releaseProxy]();
    }
  },
  paint: (patch: Patches, what: Paint): Float32Array =>
    new Float32Array(paint(patch, what)).map((value) => (Number.isNaN(value) ? VOID_HEIGHT : value)),
};

export type CpuWorkerApi = typeof api;

expose(api);
