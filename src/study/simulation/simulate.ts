// A simulation from start to finish, or as far as it got.
import type { Backend, BackendInfo, OnAdvance } from '../../backend/backend.ts';
import { BackendGoneError, warning } from '../../base/diagnostics.ts';
import { yieldThread } from '../../base/yield-thread.ts';
import {
  hemisphereArrays,
  sumArrays,
  theoryArrays,
  type HemisphereArrays,
  type SumArrays,
  type TheoryArrays,
} from '../hemisphere/arrays.ts';
import { ensemblePower } from '../hemisphere/power-maps.ts';
import { channelsOf, isPlain } from '../setup/observations.ts';
import { airArrays, type AirArrays } from '../waves/air.ts';
import type { SimulationPlan } from './plan.ts';
import { reportSimulation, type SimulationReport } from './report.ts';
import { runSimulation, type Totals } from './run.ts';

export interface Simulation {
  report: SimulationReport;
  /** With the `hemisphere` option. */
  arrays?: () => HemisphereArrays & TheoryArrays & Partial<SumArrays>;
  /** With the `waveField` option. */
  waveField?: AirArrays;
}

export interface RunControl {
  /** Ends the run after its current batch. The result is then marked `partial`. */
  signal?: AbortSignal;
  onProgress?: (patchesDone: number, patches: number) => void;
}

export function concludeSimulation(
  plan: SimulationPlan,
  { sums, skies, air }: Totals,
  backend: BackendInfo,
): Simulation {
  const { hemisphere, surface, observations } = plan;
  if (!hemisphere || !skies)
    return {
      report: reportSimulation(plan, sums, backend),
      waveField: air && airArrays(air, plan.stations.specular.wavelength),
    };
  const layers = skies.flatMap((skySums, n) =>
    channelsOf(observations).map((channel) => ({
      ...surface.levels[n],
      skySums,
      power: ensemblePower(hemisphere, channel, skySums),
    })),
  );
  const maps = layers.map(({ power }) => power);
  return {
    report: reportSimulation(plan, sums, backend, maps),
    arrays: () => ({
      ...hemisphereArrays(hemisphere, layers),
      ...theoryArrays(hemisphere, surface, layers),
      ...(!isPlain(observations) && sumArrays(hemisphere, skies)),
    }),
  };
}

export async function simulate(
  backend: Backend,
  plan: SimulationPlan,
  { signal, onProgress, onAdvance }: RunControl & { onAdvance?: OnAdvance } = {},
): Promise<Simulation> {
  const { first, count } = plan.patches;
  let totals!: Totals;
  let cause = '';
  try {
    for await (totals of runSimulation(backend, plan, onAdvance)) {
      onProgress?.(totals.sums.patches, count);
      onAdvance?.(totals.sums.patches / count);
      await yieldThread();
      if (signal?.aborted) break;
    }
  } catch (error) {
    const isGone = error instanceof BackendGoneError;
    // A back end that heeds the signal gives up its batch.
    if (!totals || !(isGone || (signal?.aborted && error === signal.reason))) throw error;
    if (isGone) cause = 'The GPU was lost and could not be replaced. ';
  }
  const done = totals.sums.patches;
  const simulation = concludeSimulation(plan, totals, backend.info);
  if (done < count) {
    const { report } = simulation;
    Object.assign(report, { partial: true, parameters: { ...report.parameters, patches: done } });
    const message = `${cause}The run was stopped after ${done} of ${count} patches. To finish it, run the rest and merge the two.`;
    report.warnings.unshift(
      warning('partial', message, {
        values: { done, patches: count },
        remedies: [{ firstPatch: first + done, patches: count - done }],
      }),
    );
  }
  return simulation;
}
