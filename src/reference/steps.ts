// Long loops as generators, so that one definition serves a caller who waits and one who must stay awake.
import type { OnAdvance } from '../backend/backend.ts';
import { yieldThread } from '../base/yield-thread.ts';

/** Yields the share of its present loop that is done. */
export type Steps<Result> = Generator<number, Result>;

/** Enough cells of a grid that a pause after them costs nothing, and few enough to be done in a moment. */
const CELLS_PER_STEP = 2 ** 16;

/** Visits `count` items, each worth `cells` cells of a grid. */
export function* inSteps(count: number, cells: number, visit: (item: number) => void): Steps<void> {
  const stride = Math.ceil(CELLS_PER_STEP / cells);
  for (let first = 0; first < count; first += stride) {
    if (first > 0) yield first / count;
    visitRange(first, Math.min(count, first + stride), visit);
  }
}

/** Kept out of the generator, whose loops are optimised less well. */
function visitRange(first: number, end: number, visit: (item: number) => void): void {
  for (let item = first; item < end; item++) visit(item);
}

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets timers and signals be heard between the steps. `onPause` may throw, which ends the work. */
export async function withPauses<Result>(steps: Steps<Result>, onPause?: OnAdvance): Promise<Result> {
  for (;;) {
    const step = steps.next();
    await yieldThread();
    onPause?.(step.done ? 1 : step.value);
    if (step.done) return step.value;
  }
}
