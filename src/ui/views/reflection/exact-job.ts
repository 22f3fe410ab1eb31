// One exact point of the chart.
import type { Backend, OnAdvance } from '../../../backend/backend.ts';
import { InputError, type Warning } from '../../../base/diagnostics.ts';
import { planSimulation } from '../../../study/simulation/plan.ts';
import { reportSimulation } from '../../../study/simulation/report.ts';
import { runSimulation } from '../../../study/simulation/run.ts';
import { pageText } from '../../widgets/control-names.ts';
import { ensembleOf, type Ensemble } from '../../work/jobs.ts';
import { onItsGrid, type WaveOptions } from '../waves/runs.ts';

export interface ExactPoint extends Ensemble {
  warnings: Warning[];
  /** Why there are no rows. */
  refusal?: string;
}

export async function* solvePoint(
  backend: Backend,
  options: WaveOptions,
  onAdvance: OnAdvance,
): AsyncGenerator<ExactPoint> {
  try {
    const plan = planSimulation(onItsGrid(options));
    for await (const { sums } of runSimulation(backend, plan, onAdvance))
      yield { ...ensembleOf(plan, sums), warnings: reportSimulation(plan, sums, backend.info).warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield { patches: 0, rows: [], warnings: [], refusal: pageText(error) };
  }
}
