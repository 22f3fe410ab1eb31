// A batch of seas can take minutes, and the lab can drop or interrupt a job only between its steps.
import type { Backend, OnAdvance } from '../../../backend/backend.ts';

class Interrupted extends Error {}

/**
 * Runs `task` as a step for each of its requests. A request that is no longer wanted is given up at its next
 * pause, and made again if another step is asked for.
 */
export async function* byRequest(
  backend: Backend,
  isWanted: () => boolean,
  task: (paced: Backend) => Promise<void>,
): AsyncGenerator<void> {
  const waiting: (() => void)[] = [];
  let [wake, isDone] = [(): void => {}, false];
  const turn = (): Promise<void> =>
    new Promise((go) => {
      waiting.push(go);
      wake();
    });
  const { info, batchFacets, mostFacets } = backend;
  const finished = task({
    info,
    batchFacets,
    mostFacets,
    dispose: () => backend.dispose(),
    async run(name, patches, request, onAdvance) {
      const advance: OnAdvance = (share) => {
        if (share < 1 && !isWanted()) throw new Interrupted();
        onAdvance?.(share);
      };
      for (;;) {
        await turn();
        try {
          return await backend.run(name, patches, request, advance);
        } catch (error) {
          if (!(error instanceof Interrupted)) throw error;
        }
      }
    },
  }).finally(() => (isDone = true));
  for (;;) {
    if (waiting.length === 0) await Promise.race([finished, new Promise<void>((done) => (wake = done))]);
    yield;
    if (isDone) return finished;
    for (const go of waiting.splice(0)) go();
  }
}
