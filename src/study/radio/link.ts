// The propagation factor of a radio path: without a device, and with one.
import type { Backend, BackendInfo, OnAdvance } from '../../backend/backend.ts';
import { flagOf, InputError } from '../../base/diagnostics.ts';
import { withoutUndefined } from '../../base/objects.ts';
import { Ending } from '../ending.ts';
import type { PatchRange } from '../shards.ts';
import type { RunControl } from '../simulation/simulate.ts';
import { planLink, type LinkPlan } from './choose.ts';
import { arraysOf, coverageOf, marchPath, type CoverageArrays, type Marched } from './coverage/coverage.ts';
import { MARCH } from './coverage/marched.ts';
import { formulaReport, type FormulaReport } from './formulas.ts';
import { WAVE_PATH_PARAMETERS, type LinkOptions } from './options.ts';
import { methodOf, readRequest } from './request.ts';
import { solvedReport, type SolvedReport } from './solved-report.ts';
import { pathSums, type PathSums } from './sums.ts';

export type LinkReport = FormulaReport | SolvedReport;

export interface MarchedReport extends SolvedReport {
  backend: BackendInfo;
  /** Where seas were marched: what `merge` needs, and which seas that holds. */
  sums?: PathSums;
  patchRanges?: PatchRange[];
}

export interface MarchedLink {
  report: MarchedReport;
  /** The coverage, where a row was marched. */
  arrays?: CoverageArrays;
}

const NO_DEVICE = 'Only the march holds there, and it needs a device.';

/** `others` are the names of what else was given, which the formulas cannot take either. */
export function twoRayLink(options: LinkOptions, others: string[] = []): FormulaReport {
  const stray = WAVE_PATH_PARAMETERS.find((name) => options[name] !== undefined) ?? others[0];
  if (stray)
    throw new InputError(`${flagOf(stray)} means nothing to two rays. Drop it, or --method two-ray.`);
  return formulaReport(withoutUndefined({ ...options, method: undefined }));
}

/** By the closed forms. A row that needs the march has no number. */
export function link(options: LinkOptions = {}): LinkReport {
  const method = methodOf(options);
  if (method === 'two-ray') return twoRayLink(options);
  if (method === MARCH.name)
    throw new InputError('The march needs a device. Call link on what openRoughcast gives.');
  return solvedReport(planLink(readRequest(options), NO_DEVICE));
}

/** For a plan with a march. */
export function concludeLink(
  plan: LinkPlan,
  marched: Marched,
  backend: BackendInfo,
  ending: Ending = new Ending(),
): MarchedLink {
  const march = plan.march!;
  const sums = pathSums(plan, marched);
  return {
    report: {
      ...solvedReport(plan, coverageOf(march, marched, ending)),
      backend,
      ...(sums && { sums, patchRanges: [{ first: march.seas.first, count: marched.seas.length }] }),
    },
    arrays: marched.map && arraysOf(march, marched.map),
  };
}

/** Of a run that ended before its march had a level. */
function closedFormsAlone({ request, choices }: LinkPlan, ending: Ending): SolvedReport {
  const finished = choices.filter(({ method }) => !method?.needsDevice);
  if (finished.every(({ method }) => !method)) ending.rethrow();
  const report = solvedReport({ request, choices: finished });
  const values = { done: finished.length, rows: choices.length };
  const stopped = ending.warning(`after ${values.done} of ${values.rows} rows`, { values });
  return { ...report, warnings: [stopped, ...report.warnings], partial: true };
}

export async function linkOn(
  backend: Backend,
  plan: LinkPlan,
  control?: RunControl & { onAdvance?: OnAdvance },
): Promise<MarchedLink> {
  const ending = new Ending(control?.signal);
  const marched = plan.march && (await marchPath(backend, plan.march, ending, control));
  if (marched) return concludeLink(plan, marched, backend.info, ending);
  const report = plan.march ? closedFormsAlone(plan, ending) : solvedReport(plan);
  return { report: { ...report, backend: backend.info } };
}
