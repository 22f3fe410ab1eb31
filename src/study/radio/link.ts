// The propagation factor of a radio path: without a device, and with one.
import type { Backend, BackendInfo, OnAdvance } from '../../backend/backend.ts';
import { flagOf, InputError } from '../../base/diagnostics.ts';
import { withoutUndefined } from '../../base/objects.ts';
import type { RunControl } from '../simulation/simulate.ts';
import { planLink, type LinkPlan } from './choose.ts';
import { coverage, type CoverageArrays } from './coverage/coverage.ts';
import { formulaReport, type FormulaReport } from './formulas.ts';
import { WAVE_PATH_PARAMETERS, type LinkOptions } from './options.ts';
import { methodOf, readRequest } from './request.ts';
import { solvedReport, type SolvedReport } from './solved-report.ts';

export type LinkReport = FormulaReport | SolvedReport;

export interface MarchedReport extends SolvedReport {
  backend: BackendInfo;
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
  if (method === 'parabolic')
    throw new InputError('The march needs a device. Call link on what openRoughcast gives.');
  return solvedReport(planLink(readRequest(options), NO_DEVICE));
}

/** `arrays` are the coverage, where a row was marched. */
export async function linkOn(
  backend: Backend,
  plan: LinkPlan,
  control?: RunControl & { onAdvance?: OnAdvance },
): Promise<{ report: MarchedReport; arrays?: CoverageArrays }> {
  const marched = plan.march && (await coverage(backend, plan.march, control));
  return { report: { ...solvedReport(plan, marched), backend: backend.info }, arrays: marched?.arrays };
}
