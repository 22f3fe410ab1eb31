import type { Backend, BackendInfo, OnAdvance, Run } from '../backend/backend.ts';
import type { OpenedBackend } from '../backend/choice.ts';
import type { Operation, PatchesOf, RequestOf, ResultOf } from '../backend/operations.ts';
import { countOf, onePatch, type Patches } from '../backend/patches.ts';
import { yieldThread } from '../base/yield-thread.ts';
import type { HeightGrid } from '../physics/math/grid.ts';
import { sumPowers } from '../physics/math/moments.ts';
import { MASK_BINS } from '../physics/scattering/shadowing.ts';
import type { Field } from '../physics/surface/recipe.ts';
import { accumulate, hemisphere } from './hemisphere.ts';
import { addToHistogram } from './histogram.ts';
import { phaseSum } from './phase-sum.ts';
import { shadowMask } from './shadow.ts';
import { fieldOf } from './surface.ts';
import { tileSums } from './tile-sums.ts';
import { readWindow } from './window.ts';

type Twin<Name extends Operation> = (
  patches: PatchesOf<Name>,
  request: RequestOf<Name>,
  onAdvance?: OnAdvance,
) => Promise<ResultOf<Name>>;

const TWINS: { [Name in Operation]: Twin<Name> } = {
  sums: (patches, { illumination, terms }, onAdvance) =>
    mapPatches(patches, 'height', async (patch, index) => {
      const { moments, peak } = sumPowers(patch.heights);
      const phasors = new Float64Array(2 * terms.length);
      for (const [n, term] of terms.entries()) {
        const { re, im } = phaseSum(patch, illumination, term);
        phasors.set([re, im], 2 * n);
        onAdvance?.((index + (n + 1) / terms.length) / countOf(patches));
        await yieldThread();
      }
      return { phasors, moments, peak };
    }),
  async histogram(patches, { field, bins }) {
    const counts = new Uint32Array(bins.count);
    await mapPatches(patches, field, (patch) => addToHistogram(counts, patch.heights, bins));
    return counts;
  },
  async samples(patches, { field }) {
    const facets = patches.recipe.nx * patches.recipe.ny;
    const values = new Float64Array(facets * patches.count);
    await mapPatches(patches, field, (patch, index) => values.set(patch.heights, index * facets));
    return values;
  },
  window: async (patch, { field, window }) => readWindow(fieldOf(patch, field), window),
  tileSums: async (patch, request) => tileSums(fieldOf(patch, 'height'), request),
  async hemisphere(patches, request, onAdvance) {
    const bins = request.sky.nx * request.sky.ny;
    const sums = { mean: new Float64Array(2 * bins), squaredDeviation: new Float64Array(bins) };
    await mapPatches(patches, 'height', async (patch, index) => {
      const advance: OnAdvance = (share) => onAdvance?.((index + share) / countOf(patches));
      accumulate(sums, await hemisphere(patch, request, request.nodes[index], advance), index + 1);
    });
    return sums;
  },
  async shadowCounts(patches, request) {
    const counts = new Uint32Array(MASK_BINS.count);
    await mapPatches(patches, 'height', (patch) =>
      addToHistogram(counts, shadowMask(patch, request, patches.source === 'generated'), MASK_BINS),
    );
    return counts;
  },
};

/** The f64 reference: slow, and plain enough to serve as the definition of every GPU pass. */
export class CpuBackend implements Backend {
  readonly info: BackendInfo = { kind: 'cpu', adapter: 'f64 reference', software: true };
  readonly batchFacets: number = 2 ** 15;

  readonly run: Run = (name, patches, request, onAdvance) => TWINS[name](patches, request, onAdvance);

  dispose(): void {}
}

/** `whyNoGpu` becomes a warning, when the CPU stands in for a GPU. */
export function openCpu(whyNoGpu?: string): OpenedBackend {
  const message = `${whyNoGpu} This run uses the slower CPU reference.`;
  return {
    backend: new CpuBackend(),
    warnings: whyNoGpu ? [{ code: 'no-gpu', message }] : [],
    close: () => {},
  };
}

async function mapPatches<Result>(
  patches: Patches,
  field: Field,
  visit: (patch: HeightGrid, index: number) => Result | Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let index = 0; index < countOf(patches); index++) {
    results.push(await visit(fieldOf(onePatch(patches, index), field), index));
    await yieldThread();
  }
  return results;
}
