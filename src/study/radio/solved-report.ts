// The report of a path whose wave is solved, from its plan and from its march if it has one.
import { FORMAT_VERSION } from '../../backend/report.ts';
import { InputError, warning, type Warning } from '../../base/diagnostics.ts';
import { counted, decibels } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { AXIS_NAMES } from '../../physics/radio/choices.ts';
import { horizonOf, levelOf, type Fade } from '../../physics/radio/fades.ts';
import { reflectionOf } from '../../physics/radio/propagation.ts';
import { cheapestAt, type Choice, type LinkPlan } from './choose.ts';
import { automatic } from './closed-forms.ts';
import type { Coverage, Motion } from './coverage/coverage.ts';
import type { BoundedLevels } from './coverage/floor.ts';
import { MARCH, steepFault } from './coverage/marched.ts';
import { rangeWarnings, terrainWarnings } from './coverage/warnings.ts';
import { crestFault } from './method.ts';
import { WAVE_PATH_PARAMETERS } from './options.ts';
import type { PathReport } from './report.ts';
import { isBare, type PathParameters, type PathRequest } from './request.ts';
import { solvedFade } from './solved-fades.ts';
import { modelOf, solvedRow, type SolvedRow } from './solved-rows.ts';
import { pathWarnings } from './warnings.ts';

export interface SolvedReport extends PathReport<PathParameters, SolvedRow>, Partial<Motion> {
  /** Whether the run was stopped early. Its `parameters` are then those of the part that was done. */
  partial: boolean;
}

function rowWords({ rays }: PathRequest, choices: Choice[]): string {
  const { axis } = rays.sweep;
  const values = choices.map(({ point }) => point[axis]);
  const first = formatLength(Math.min(...values));
  if (values.length === 1) return `at a ${AXIS_NAMES[axis]} of ${first}`;
  return `in ${values.length} rows, at ${AXIS_NAMES[axis]}s from ${first} to ${formatLength(Math.max(...values))}`;
}

/** The faults at the two ends of some rows. */
function faultWords(choices: Choice[]): string {
  return [...new Set([choices[0].fault, choices.at(-1)!.fault])].join(' ');
}

function takesFormulas({ given, terrain, wantsMarch }: PathRequest): boolean {
  return !terrain && !wantsMarch && WAVE_PATH_PARAMETERS.every((name) => given[name] === undefined);
}

/** With no answer in any row, that is a refusal. */
function unansweredWarnings(request: PathRequest, choices: Choice[]): Warning[] {
  const missing = choices.filter(({ method }) => !method);
  if (missing.length === 0) return [];
  const isAuto = request.parameters.method === 'auto';
  const cause = `${isAuto ? 'No method holds' : 'This method has no answer'} ${rowWords(request, missing)}. ${faultWords(missing)}`;
  const hasRays = missing.some(({ point }) => reflectionOf({ ...request.rays.sweep.path, ...point }));
  if (missing.length === choices.length) {
    const limit = !hasRays
      ? ', which stop at the horizon'
      : takesFormulas(request)
        ? ''
        : ', which know only a plain path';
    const isAssumed = request.surface && crestFault(request, missing[0].point) && isBare(request.given);
    throw new InputError((named) =>
      named.lacks?.('method', 'two-ray')
        ? cause
        : `${cause}${isAssumed ? ` The roughness is the default sea's: give your own with ${named('rmsHeight')}.` : ''} For the approximate formulas${limit}, use ${named('method', 'two-ray')}.`,
    );
  }
  const remedies = [
    ...(isAuto ? [] : automatic(request)),
    ...(hasRays && takesFormulas(request) ? [{ method: 'two-ray' }] : []),
  ];
  return [warning('no-method', cause, { values: { rows: missing.length }, remedies })];
}

function namedWarnings({ request, choices, march }: LinkPlan): Warning[] {
  if (request.parameters.method === 'auto') return [];
  if (march) return rangeWarnings(march, automatic(request));
  const doubtful = choices.filter(({ method, fault }) => method && fault);
  if (doubtful.length === 0) return [];
  const message = `This method does not hold ${rowWords(request, doubtful)}. ${faultWords(doubtful)}`;
  const remedies = automatic(request);
  return [warning('method-outside-range', message, { values: { rows: doubtful.length }, remedies })];
}

function choiceWords(request: PathRequest, choices: Choice[]): string {
  const methods = [...new Set(choices.flatMap(({ method }) => method ?? []))];
  if (request.parameters.method !== 'auto') return `${methods[0].name}, as named.`;
  const parts = methods.map((method) => {
    const count = choices.filter((choice) => choice.method === method).length;
    const rows = count === choices.length ? '' : ` for ${counted(count, 'row')}`;
    return `${method.name}${rows} (${method.describe(request)})`;
  });
  return `auto chose ${parts.join(' and ')}.`;
}

function noteOf({ request, march }: LinkPlan): string {
  if (!request.surface) return 'The surface is smooth, so nothing flickers.';
  if (!march)
    return 'The level is the mean wave over long-crested surfaces. Only marching over them tells its flicker.';
  return 'The sea is long-crested: its waves cross the whole path, so they may shadow and flicker more than real ones. Levels kept for a share of the time are from a Rice fit to the seas, where they are enough to tell.';
}

/** Closed forms are searched between the rows. Of a march only the rows are known, and one must be lower than both its neighbours. */
function fadesOf(request: PathRequest, rows: SolvedRow[]): Fade[] {
  const { axis, from, to } = request.rays.sweep;
  if (from === to) return [];
  const isPlain = !request.terrain && request.duct === 0;
  const ordered = rows.filter(({ factorDb }) => factorDb !== null).toSorted((a, b) => a[axis] - b[axis]);
  const dips = ordered
    .filter(
      ({ method, factorDb }, n) =>
        method === MARCH.name &&
        factorDb! < 0 &&
        [n - 1, n + 1].every((side) => factorDb! < (ordered[side]?.factorDb ?? -Infinity)),
    )
    .map((row) => ({ at: row[axis], factorDb: row.factorDb }));
  const searched = isPlain && rows.some(({ method }) => method && method !== MARCH.name);
  const found = searched && solvedFade(request);
  const [own] = [...dips, ...(found ? [found] : [])].toSorted((a, b) => levelOf(a) - levelOf(b));
  if (!own) return [];
  const sweep = { ...request.rays.sweep, path: { ...request.rays.sweep.path, rmsHeight: 0 } };
  const smooth =
    searched &&
    request.surface &&
    solvedFade({ ...request, rays: { ...request.rays, sweep }, surface: undefined });
  return [{ model: modelOf(request), ...own }, ...(smooth ? [{ model: 'smooth', ...smooth }] : [])];
}

/** Only once a row is marched is it known whether the march's slip at a steep bounce matters to it. */
function checked(request: PathRequest, choice: Choice, levels: BoundedLevels): Choice {
  const { factorDb, standardErrorDb, floorDb } = levels;
  if (request.parameters.method !== 'auto') return choice;
  const amplitude = 10 ** ((factorDb ?? floorDb!) / 20);
  const error = amplitude * (factorDb === null ? 0.5 : standardErrorDb! / (2 * decibels(Math.E)));
  const fault = steepFault(request, choice.point, amplitude, error);
  return fault ? cheapestAt(request, choice.point, fault) : choice;
}

export function solvedReport(plan: LinkPlan, coverage?: Coverage): SolvedReport {
  const { request, march } = plan;
  const { sweep } = request.rays;
  const marched = new Map(march?.points.map((point, n) => [point, coverage!.levels[n]]));
  const choices = plan.choices.map((choice) =>
    marched.has(choice.point) ? checked(request, choice, marched.get(choice.point)!) : choice,
  );
  const unanswered = unansweredWarnings(request, choices);
  const rows = choices.map((choice) => solvedRow(request, choice, marched.get(choice.point)));
  // The seas' own parameters ask for the march, so they are stated only where it gave every row.
  const isMarched = march && (coverage!.partial || rows.every(({ method }) => method === MARCH.name));
  return {
    version: FORMAT_VERSION,
    warnings: [
      ...(coverage?.warnings ?? []),
      ...unanswered,
      ...pathWarnings(request.rays, request.duct),
      ...namedWarnings(plan),
      ...(march ? terrainWarnings(march) : []),
    ],
    parameters: isMarched
      ? { ...march.parameters, ...(march.seaAt && { patches: coverage!.seas }) }
      : request.parameters,
    choice: choiceWords(request, choices),
    note: noteOf(plan),
    permittivity: sweep.path.permittivity,
    axis: sweep.axis,
    horizon: request.terrain ? null : horizonOf(sweep),
    fades: fadesOf(request, rows),
    rows,
    ...coverage?.motion,
    partial: coverage?.partial ?? false,
  };
}
