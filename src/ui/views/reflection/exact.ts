// The chart's exact points: the wave solved over profiles of the scene's surface, as in the Waves view.
// They load on demand.
import type { Warning } from '../../../base/diagnostics.ts';
import { brief, counted } from '../../../base/numbers.ts';
import { INK } from '../../../charts/labels.ts';
import type { SimulateOptions } from '../../../parameters/studies.ts';
import type { WithLists } from '../../../parameters/sweeps.ts';
import { TABLE_ROUGHNESS_NAMES, TABLE_ROUGHNESSES } from '../../../physics/scattering/measurements.ts';
import { METHODS } from '../../../study/methods/methods.ts';
import { planSimulation } from '../../../study/simulation/plan.ts';
import { reportSimulation } from '../../../study/simulation/report.ts';
import { runSimulation } from '../../../study/simulation/run.ts';
import type { Frame } from '../../shell/frame.ts';
import type { State } from '../../state/state.ts';
import { mirrorRoughness, modelOf } from '../../state/study-options.ts';
import { refusalText } from '../../widgets/control-names.ts';
import { sentences } from '../../widgets/readings.ts';
import { ensembleOf, overFlat, type Ensemble } from '../../work/jobs.ts';
import type { Job } from '../../work/lab.ts';
import { withOffers, type Scope } from '../../work/offers.ts';
import {
  onItsGrid,
  solvedRuns,
  SOLVERS_OWN,
  waveOptions,
  waveRuns,
  type WaveOptions,
} from '../waves/runs.ts';
import type { Sweep } from './sweeps.ts';

/** Table 1's, less the last, whose mirror is lost in the noise of any ensemble that a page can solve. */
const ROUGHNESSES = TABLE_ROUGHNESSES.slice(0, -1);

export interface ExactSweep extends Sweep {
  remark: string;
  warnings: Warning[];
}

interface ExactPoint extends Ensemble {
  warnings: Warning[];
  /** Why there are no rows. */
  refusal?: string;
}

const UNSOLVED: ExactPoint = { patches: 0, rows: [], warnings: [] };

function pointJob(options: WaveOptions, index: number): Job<ExactPoint> {
  return {
    slot: `exact point ${index}`,
    inputs: options,
    costly: true,
    async *run(backend, { advance }) {
      try {
        const plan = planSimulation(onItsGrid(options));
        for await (const { sums } of runSimulation(backend, plan, advance))
          yield { ...ensembleOf(plan, sums), warnings: reportSimulation(plan, sums, backend.info).warnings };
      } catch (error) {
        yield { ...UNSOLVED, refusal: refusalText(error) };
      }
    },
  };
}

function pointStates(state: State): State[] {
  const perMetre = mirrorRoughness({ ...state, rmsHeight: 1 });
  return ROUGHNESSES.map((own) => ({ ...state, rmsHeight: Number((own / perMetre).toPrecision(5)) }));
}

export function exactRuns(state: State): WithLists<SimulateOptions>[] {
  return pointStates(state).flatMap(waveRuns);
}

const SCOPE: Scope = {
  runsOf: (state) => pointStates(state).flatMap(solvedRuns),
  fixed: [...SOLVERS_OWN, 'rmsHeight'],
};

export function exactSweepOf(frame: Frame): ExactSweep {
  const { state, lab } = frame;
  const points = pointStates(state).map((own, n) => {
    const { value, stale } = lab.need(pointJob(waveOptions(own), n));
    // A point of another angle must not stand under this one's name.
    return (!stale && value) || UNSOLVED;
  });
  const at = (n: number): string => `at √g = ${TABLE_ROUGHNESS_NAMES[n]}`;
  const warnings = points.flatMap((point, n) =>
    point.warnings.map((own) => ({ ...own, message: `Exact point ${at(n)}: ${own.message}` })),
  );
  // Each fault is told once, at the least roughness that has it.
  const firsts = warnings.filter(({ code }, n) => warnings.findIndex((other) => other.code === code) === n);
  const refused = points.findIndex(({ refusal }) => refusal);
  const counts = points.flatMap(({ patches, refusal }) => (refusal ? [] : patches));
  const { method, polarization } = waveOptions(state);
  const solver = METHODS[method].title.toLowerCase();
  return {
    symbol: 'block',
    label: `Exact at ${brief(state.grazing)}°`,
    stroke: INK,
    model: modelOf(state),
    patches: Math.min(state.patches, ...counts),
    rows: points.flatMap((point) => overFlat(point).rows.map((row) => ({ ...row, patches: point.patches }))),
    warnings: withOffers(frame, 'exact points', SCOPE, firsts),
    remark: sentences(
      counts.length > 0 &&
        `Exact points are ${solver} on ${counted(Math.min(...counts), 'profile')}${polarization ? `, in ${polarization}` : ''}.`,
      refused >= 0 && `There is no exact point ${at(refused)}. ${points[refused].refusal}`,
    ),
  };
}
