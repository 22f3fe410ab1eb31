import type { Backend, BackendInfo, OnAdvance } from '../backend/backend.ts';
import type { OpenedBackend } from '../backend/choice.ts';
import type {
  FieldWindow,
  HemisphereRequest,
  HemisphereSums,
  PatchSums,
  SumRequest,
  TileRequest,
} from '../backend/operations.ts';
import { countOf, sizeOf, type GeneratedPatches, type Patches } from '../backend/patches.ts';
import { breathe } from '../base/yield-thread.ts';
import type { HeightGrid } from '../physics/math/grid.ts';
import { sumPowers, type Bins } from '../physics/math/moments.ts';
import { MASK_BINS, type ShadowRequest } from '../physics/scattering/shadowing.ts';
import type { Field } from '../physics/surface/recipe.ts';
import { accumulate, hemisphere } from './hemisphere.ts';
import { addToHistogram } from './histogram.ts';
import { phaseSum } from './phase-sum.ts';
import { shadowMask } from './shadow.ts';
import { generateField } from './surface.ts';
import { tileSums } from './tile-sums.ts';
import { readWindow } from './window.ts';

/** The f64 reference: slow, and plain enough to serve as the definition of every GPU pass. */
export class CpuBackend implements Backend {
  readonly info: BackendInfo = { kind: 'cpu', adapter: 'f64 reference', software: true };
  readonly batchFacets: number = 2 ** 15;

  async sums(
    patches: Patches,
    { illumination, terms }: SumRequest,
    onAdvance?: OnAdvance,
  ): Promise<PatchSums[]> {
    return mapPatches(patches, 'height', async (patch, index) => {
      const { moments, peak } = sumPowers(patch.heights);
      const phasors = new Float64Array(2 * terms.length);
      for (const [n, term] of terms.entries()) {
        const { re, im } = phaseSum(patch, illumination, term);
        phasors.set([re, im], 2 * n);
        onAdvance?.((index + (n + 1) / terms.length) / countOf(patches));
        await breathe();
      }
      return { phasors, moments, peak };
    });
  }

  async histogram(patches: Patches, field: Field, bins: Bins): Promise<Uint32Array> {
    const counts = new Uint32Array(bins.count);
    await mapPatches(patches, field, (patch) => addToHistogram(counts, patch.heights, bins));
    return counts;
  }

  async readField(patches: GeneratedPatches, field: Field): Promise<Float64Array> {
    const facets = patches.recipe.nx * patches.recipe.ny;
    const values = new Float64Array(facets * patches.count);
    await mapPatches(patches, field, (patch, index) => values.set(patch.heights, index * facets));
    return values;
  }

  async readWindow(patch: GeneratedPatches, field: Field, window: FieldWindow): Promise<Float64Array> {
    return (await mapPatches(patch, field, (given) => readWindow(given, window)))[0];
  }

  async tileSums(patch: GeneratedPatches, request: TileRequest): Promise<Float64Array> {
    return (await mapPatches(patch, 'height', (given) => tileSums(given, request)))[0];
  }

  async hemisphere(
    patches: Patches,
    request: HemisphereRequest,
    onAdvance?: OnAdvance,
  ): Promise<HemisphereSums> {
    const bins = request.sky.nx * request.sky.ny;
    const sums = { mean: new Float64Array(2 * bins), squaredDeviation: new Float64Array(bins) };
    await mapPatches(patches, 'height', async (patch, index) => {
      const field = await hemisphere(patch, request, request.nodes[index], (share) =>
        onAdvance?.((index + share) / countOf(patches)),
      );
      accumulate(sums, field, index + 1);
    });
    return sums;
  }

  async shadowCounts(patches: Patches, request: ShadowRequest): Promise<Uint32Array> {
    const counts = new Uint32Array(MASK_BINS.count);
    const periodic = 'recipe' in patches;
    await mapPatches(patches, 'height', (patch) =>
      addToHistogram(counts, shadowMask(patch, request, periodic), MASK_BINS),
    );
    return counts;
  }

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
    const heights =
      'recipe' in patches ? generateField(patches.recipe, patches.first + index, field) : patches.heights;
    results.push(await visit({ ...sizeOf(patches), heights }, index));
    await breathe();
  }
  return results;
}
