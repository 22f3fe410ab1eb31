// The march over the path's seas: first the ensemble, and then one sea as it moves.
import type { Warning } from '../../../base/diagnostics.ts';
import type { CoveragePlan } from '../../../study/radio/coverage/plan.ts';
import { marchMovingSea, marchSeas, type SeaField } from '../../../study/radio/coverage/run.ts';
import type { Job } from '../../work/lab.ts';
import { byRequest } from './by-request.ts';

export interface Plans {
  ensemble: CoveragePlan;
  /** None where the surface is smooth. */
  moving?: CoveragePlan;
  warnings: Warning[];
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

  job(isShown: () => boolean, onAdvance: () => void): Job<void> {
    const advance = (share: number): void => {
      const isNews = Math.floor(100 * share) !== Math.floor(100 * this.share);
      this.share = share;
      if (isNews) onAdvance();
    };
    return {
      slot: 'radio march',
      inputs: this.id,
      run: (backend) =>
        byRequest(
          backend,
          () => !this.stopped && isShown(),
          async (paced) => {
            for await (const batch of marchSeas(paced, this.plans.ensemble, advance))
              this.seas.push(...batch);
            if (!this.plans.moving) return;
            advance(0);
            for await (const batch of marchMovingSea(paced, this.plans.moving, advance))
              this.instants.push(...batch);
          },
        ),
    };
  }
}
