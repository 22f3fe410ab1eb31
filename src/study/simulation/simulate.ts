// A simulation from start to finish, or as far as it got.
import type { Backend, BackendInfo, OnAdvance } from '../../backend/backend.ts';
import { counted } from '../../base/numbers.ts';
import { yieldThread } from '../../base/yield-thread.ts';
import { Ending } from '../ending.ts';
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
import type { Family } from './family.ts';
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

export function concludeSimulation(plan: SimulationPlan, totals: Totals, backend: BackendInfo): Simulation {
  const { sums, skies, air } = totals;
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
  const ending = new Ending(signal);
  let totals: Totals | undefined;
  let firstRows: (() => Totals & { plan: SimulationPlan }) | undefined;
  const onPart = async (part: Family, soFar: typeof firstRows): Promise<void> => {
    firstRows = soFar;
    // Theory cannot pause for a signal, so it keeps step with the rows, and a stop waits for none but the last.
    if (!plan.stations.antennas) part.predict();
    await yieldThread();
  };
  for await (totals of ending.through(runSimulation(backend, plan, onAdvance, onPart))) {
    onProgress?.(totals.sums.patches, count);
    onAdvance?.(totals.sums.patches / count);
    await yieldThread();
    if (signal?.aborted) break;
  }
  if (!totals && !firstRows) ending.rethrow();
  const finished = totals ? { ...totals, plan } : firstRows!();
  const simulation = concludeSimulation(finished.plan, finished, backend.info);
  const { report } = simulation;
  const done = report.sums.patches;
  const missingRows = plan.rows.length - report.rows.length;
  if (done === count && missingRows === 0) return simulation;

  Object.assign(report, { partial: true, parameters: { ...report.parameters, patches: done } });
  const extent = `after ${done} of ${counted(count, 'patch')}`;
  const values = { done, patches: count };
  if (missingRows > 0) {
    report.sums.missingRows = missingRows;
    const rows = `${report.rows.length} of ${plan.rows.length} rows`;
    report.warnings.unshift(ending.warning(`${extent} in ${rows}`, { values: { ...values, missingRows } }));
  } else {
    const rest = { firstPatch: first + done, patches: count - done };
    report.warnings.unshift(ending.warningToResume(extent, values, rest));
  }
  return simulation;
}
