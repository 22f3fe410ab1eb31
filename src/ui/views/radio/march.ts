// The march over the path's seas: first the ensemble, and then one sea as it moves.
import type { Backend } from '../../../backend/backend.ts';
import type { Warning } from '../../../base/diagnostics.ts';
import type { CoveragePlan } from '../../../study/radio/coverage/plan.ts';
import { marchMovingSea, marchSeas, type SeaField } from '../../../study/radio/coverage/run.ts';
import type { Job } from '../../work/lab.ts';

export interface Plans {
  ensemble: CoveragePlan;
  /** None where the surface is smooth. */
  moving?: CoveragePlan;
  warnings: Warning[];
}

/**
 * Pauses `task` before each of its requests. A batch of seas can take minutes, and the lab can drop or
 * interrupt a job only between steps.
 */
async function* byRequest(backend: Backend, task: (paced: Backend) => Promise<void>): AsyncGenerator<void> {
  const waiting: (() => void)[] = [];
  let [wake, isDone] = [(): void => {}, false];
  const { info, batchFacets } = backend;
  const finished = task({
    info,
    batchFacets,
    dispose: () => backend.dispose(),
    async run(...request) {
      await new Promise<void>((go) => {
        waiting.push(go);
        wake();
      });
      return backend.run(...request);
    },
  }).finally(() => (isDone = true));
  for (;;) {
    if (waiting.length === 0) await Promise.race([finished, new Promise<void>((done) => (wake = done))]);
    yield;
    if (isDone) return finished;
    for (const go of waiting.splice(0)) go();
  }
}

let marches = 0;

/** Holds its own results, so that they stay on show while it is stopped. */
export class March {
  readonly id = marches++;
  readonly seas: SeaField[] = [];
  readonly instants: SeaField[] = [];
  /** Of the stage under way. */
  share = 0;
  stopped = false;

  constructor(readonly plans: Plans) {}

  job(onAdvance: () => void): Job<void> {
    const advance = (share: number): void => {
      const isNews = Math.floor(100 * share) !== Math.floor(100 * this.share);
      this.share = share;
      if (isNews) onAdvance();
    };
    return {
      slot: 'radio march',
      inputs: this.id,
      run: (backend) =>
        byRequest(backend, async (paced) => {
          for await (const batch of marchSeas(paced, this.plans.ensemble, advance)) this.seas.push(...batch);
          if (!this.plans.moving) return;
          advance(0);
          for await (const batch of marchMovingSea(paced, this.plans.moving, advance)) this.instants.push(...batch);
        }),
    };
  }
}
