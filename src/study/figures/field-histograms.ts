// The densities of B, A and H, measured over an ensemble.
import type { Backend } from '../../backend/backend.ts';
import { splitIntoBatches } from '../../backend/batches.ts';
import type { GeneratedPatches } from '../../backend/patches.ts';
import { addSums, jackknife, type Estimate } from '../../physics/math/jackknife.ts';
import { momentsFromSums, type Bins } from '../../physics/math/moments.ts';
import type { Field } from '../../physics/surface/recipe.ts';

/** Patches are dealt into this many groups, whose scatter gives the errors. */
const GROUPS = 32;

export interface DensityPoint extends Estimate {
  /** The middle of the bin. */
  at: number;
}

export interface FieldHistograms {
  patches: number;
  /** In the order asked for. */
  densities: DensityPoint[][];
  /** Of the heights. */
  kurtosis: Estimate;
}

/** Each group holds its number of samples, those outside the bins included, and then each bin's count. */
export function densityOf(groups: number[][], { from, to, count }: Bins): DensityPoint[] {
  const width = (to - from) / count;
  return jackknife(groups, ([samples, ...counts]) => counts.map((inBin) => inBin / (samples * width))).map(
    (estimate, bin) => ({ at: from + (bin + 0.5) * width, ...estimate }),
  );
}

/** Yields the running result after each batch. */
export async function* measureHistograms(
  backend: Backend,
  all: GeneratedPatches,
  wanted: [Field, Bins][],
): AsyncGenerator<FieldHistograms> {
  const facets = all.recipe.nx * all.recipe.ny;
  const batchFacets = Math.min(backend.batchFacets, (facets * all.count) / GROUPS);
  // For each group: the sums of the heights' powers, and then each field's counts.
  const groups: number[][][] = [];
  let [patches, batches] = [0, 0];
  for (const batch of splitIntoBatches({ batchFacets }, all, 0)) {
    const [each, ...counts] = await Promise.all([
      backend.run('sums', batch, { illumination: 'uniform', terms: [] }),
      ...wanted.map(([field, bins]) => backend.run('histogram', batch, { field, bins })),
    ]);
    const powers = each.map(({ moments }) => moments).reduce(addSums);
    const sums = [powers, ...counts].map((values) => [facets * batch.count, ...values]);
    const group = batches++ % GROUPS;
    groups[group] = groups[group]?.map((earlier, n) => addSums(earlier, sums[n])) ?? sums;
    patches += batch.count;

    const column = (n: number): number[][] => groups.map((own) => own[n]);
    yield {
      patches,
      densities: wanted.map(([, bins], n) => densityOf(column(n + 1), bins)),
      kurtosis: jackknife(column(0), ([count, ...own]) => [momentsFromSums(own, count).kurtosis ?? NaN])[0],
    };
  }
}
