import { splitIntoBatches } from '../backend/batches.ts';
import type { GeneratedPatches } from '../backend/patches.ts';
import type { Recording } from './runtime/compute.ts';
import type { Work } from './runtime/runner.ts';

/** Records a request batch after batch, with no wait between them. One batch's buffers serve them all. */
export function* inBatches<Result>(
  batchFacets: number,
  all: GeneratedPatches,
  record: (batch: GeneratedPatches) => Work<Result>,
  join: (batches: Result[]) => Result,
): Recording<Promise<Result>> {
  const results: Promise<Result>[] = [];
  for (const batch of splitIntoBatches({ batchFacets }, all, 0)) {
    const done = batch.first - all.first;
    if (done > 0) yield done / all.count;
    let work = record(batch);
    while (!(work instanceof Promise)) {
      const step = work.next();
      if (step.done) work = step.value;
      else yield (done + step.value * batch.count) / all.count;
    }
    // A failure ends the recording at its next pause, before these are awaited.
    work.catch(() => {});
    results.push(work);
  }
  return Promise.all(results).then(join);
}
