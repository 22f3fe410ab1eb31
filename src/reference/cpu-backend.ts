import {
  countOf,
  sizeOf,
  type Backend,
  type BackendInfo,
  type Bins,
  type Field,
  type GeneratedPatches,
  type GivenPatch,
  type Patches,
  type PatchSums,
  type SumRequest,
} from '../physics/backend.ts';
import { sumPowers } from '../physics/moments.ts';
import { addToHistogram } from './histogram.ts';
import { phaseSum } from './phase-sum.ts';
import { generateField } from './surface.ts';

/** The f64 reference: slow, and plain enough to serve as the definition of every GPU pass. */
export class CpuBackend implements Backend {
  readonly info: BackendInfo = { kind: 'cpu', adapter: 'f64 reference', software: true };
  readonly batchFacets: number = 2 ** 15;

  async sums(patches: Patches, { illumination, terms }: SumRequest): Promise<PatchSums[]> {
    return mapPatches(patches, 'height', (patch) => {
      const { moments, peak } = sumPowers(patch.heights);
      const phasors = terms.map((term) => phaseSum(patch, illumination, term));
      return { phasors: Float64Array.from(phasors.flatMap(({ re, im }) => [re, im])), moments, peak };
    });
  }

  async histogram(patches: Patches, field: Field, bins: Bins): Promise<Uint32Array> {
    const counts = new Uint32Array(bins.count);
    mapPatches(patches, field, (patch) => addToHistogram(counts, patch.heights, bins));
    return counts;
  }

  async readField(patches: GeneratedPatches, field: Field): Promise<Float64Array> {
    const facets = patches.recipe.nx * patches.recipe.ny;
    const values = new Float64Array(facets * patches.count);
    mapPatches(patches, field, (patch, index) => values.set(patch.heights, index * facets));
    return values;
  }

  dispose(): void {}
}

function mapPatches<Result>(
  patches: Patches,
  field: Field,
  visit: (patch: GivenPatch, index: number) => Result,
): Result[] {
  return Array.from({ length: countOf(patches) }, (_, index) => {
    const heights =
      'recipe' in patches ? generateField(patches.recipe, patches.first + index, field) : patches.heights;
    return visit({ ...sizeOf(patches), heights }, index);
  });
}
