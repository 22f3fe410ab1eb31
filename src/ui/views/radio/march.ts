// The march over the path's seas: first the ensemble, and then one sea as it moves.
import type { Warning } from '../../../base/diagnostics.ts';
import type { CoveragePlan } from '../../../study/radio/coverage/plan.ts';
import { marchMovingSea, marchSeas, type SeaField } from '../../../study/radio/coverage/run.ts';
import type { Job } from '../../work/lab.ts';

export interface Plans {
  /** Tells these plans from any others. */
  id: string;
  ensemble: CoveragePlan;
  /** None where the surface is smooth. */
  moving?: CoveragePlan;
  warnings: Warning[];
}

/** As far as it has got. */
export interface March {
  plans: Plans;
  seas: SeaField[];
  instants: SeaField[];
}

export function unmarched(plans: Plans): March {
  return { plans, seas: [], instants: [] };
}

export function marchJob(plans: Plans): Job<March> {
  const { ensemble, moving } = plans;
  const ofSeas = ensemble.seas.count / (ensemble.seas.count + (moving?.times.length ?? 0));
  return {
    slot: 'radio march',
    inputs: plans.id,
    costly: true,
    async *run(backend, { advance }) {
      let march = unmarched(plans);
      for await (const batch of marchSeas(backend, ensemble, (share) => advance(share * ofSeas)))
        yield (march = { ...march, seas: [...march.seas, ...batch] });
      if (!moving) return;
      const advanceInTime = (share: number): void => advance(ofSeas + share * (1 - ofSeas));
      for await (const batch of marchMovingSea(backend, moving, advanceInTime))
        yield (march = { ...march, instants: [...march.instants, ...batch] });
    },
  };
}
