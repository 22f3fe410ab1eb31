// What the path shows at once: the solved wave, and the four two-ray formulas.
import type { Warning } from '../../../base/diagnostics.ts';
import { memoized } from '../../../base/objects.ts';
import { formatLength } from '../../../base/units.ts';
import { formatDb, formatEstimate, formatNumber } from '../../../charts/labels.ts';
import { pathCharts, surfaceName } from '../../../charts/path-charts.ts';
import { solvedChart } from '../../../charts/path-solved.ts';
import type { PathOptions } from '../../../parameters/studies.ts';
import type { Fade } from '../../../physics/radio/fades.ts';
import { propagationOf, reflectionOf, type RadioPath } from '../../../physics/radio/propagation.ts';
import { PATH_MODELS } from '../../../physics/surface/height-models.ts';
import { planLink } from '../../../study/radio/choose.ts';
import { formulaReport, type FormulaReport } from '../../../study/radio/formulas.ts';
import { planPath } from '../../../study/radio/plan.ts';
import { readRequest } from '../../../study/radio/request.ts';
import { solvedReport, type SolvedReport } from '../../../study/radio/solved-report.ts';
import { pathWarnings } from '../../../study/radio/warnings.ts';
import { refusalText } from '../../widgets/control-names.ts';
import type { ViewContent } from '../view.ts';
import { pathSketch } from './sketch.ts';

type Curves = Pick<ViewContent, 'heading' | 'notice' | 'figures' | 'table' | 'warnings' | 'remark'>;

const HEADINGS = ['One way, in dB', 'Deepest fade', 'Found at', 'Received'];
const SCALE = '0 dB is free space, and a radar’s two-way figures are double.';
const NOT_MARCHED = 'Only a simulation of the surface holds there.';

function levelText(value: number | null): string {
  return value === null ? 'total' : formatNumber(value, 1);
}

function fadeCells(fade?: Fade): string[] {
  return fade ? [levelText(fade.factorDb), formatLength(fade.at)] : ['none', '–'];
}

function formulaLines({ fades }: FormulaReport, path: RadioPath): string[][] {
  const reflection = reflectionOf(path);
  return [...PATH_MODELS, 'smooth' as const].map((surface) => [
    surfaceName(surface),
    ...fadeCells(fades.find(({ model }) => model === surface)),
    reflection ? levelText(propagationOf(reflection, surface).factorDb) : 'no ray',
  ]);
}

/** The deepest fade tends to lie where the surface looks smoothest, so the models may part more elsewhere. */
function widestGap({ rows, axis }: FormulaReport): string {
  const [normal, exponential] = ['normal', 'exponential'].map((name) =>
    rows.filter(({ model }) => model === name),
  );
  const gaps = normal.map(({ floorDb }, n) => (floorDb ?? 0) - (exponential[n].floorDb ?? 0));
  const widest = Math.max(...gaps);
  if (widest < 0.1) return 'The two agree all along this chart.';
  return `The two differ most, by ${formatDb(widest)}, for a fade near ${formatLength(normal[gaps.indexOf(widest)][axis], 2)}.`;
}

function formulaNotice(report: FormulaReport): string {
  const { fades, rows, parameters } = report;
  if (rows.every((row) => row.grazing === null))
    return 'The whole chart is beyond the horizon, where no ray arrives.';
  if (fades.length === 0) return 'No fade falls on this stretch of the path while ray optics holds.';
  const [normal, exponential] = ['normal', 'exponential'].map(
    (name) => fades.find(({ model }) => model === name)!.factorDb,
  );
  if (parameters.rmsHeight === 0 || normal === null || exponential === null)
    return 'On a smooth surface every model is the same mirror. Give it some roughness to see them part.';
  return `The deepest fade is ${formatDb(-normal)} with normal heights and ${formatDb(-exponential)} with exponential ones. ${widestGap(report)}`;
}

const formulasOf = memoized((options: PathOptions) => {
  const report = formulaReport(options);
  const { sweep } = planPath(options);
  const path = { ...sweep.path, [sweep.axis]: sweep.to };
  const charts = pathCharts(sweep, report);
  return { report, sweep, charts, sketch: pathSketch(path), lines: formulaLines(report, path) };
}, 1);

export function formulaCurves(options: PathOptions): Curves {
  const { report, charts, sketch, lines } = formulasOf(options);
  return {
    heading: 'By two rays, the model sets the fades',
    notice: formulaNotice(report),
    figures: [...charts, sketch].map((figure) => [figure]),
    table: [HEADINGS, ...lines],
    warnings: report.warnings,
    remark: `${SCALE} ${report.note}`,
  };
}

function solvedNotice(solved: SolvedReport, { fades }: FormulaReport): string {
  const { rows, horizon, axis } = solved;
  const [fade] = solved.fades;
  const { factorDb, pathLossDb, ...end } = rows.at(-1)!;
  const isHidden = horizon !== null && (axis === 'range' ? end.range > horizon : end.rxHeight < horizon);
  const received =
    factorDb === null
      ? ''
      : `The path loses ${formatDb(pathLossDb!)} to the receiver${isHidden ? ', which is beyond the horizon' : ''}. `;
  if (!fade || fade.factorDb === null)
    return `${received}${fade ? 'Its fades are total.' : 'No fade falls on this stretch.'}`;
  const formula = fade.model === 'normal' && fades.find(({ model }) => model === 'normal');
  const other = formula
    ? ` By two rays it is ${formatDb(-formula.factorDb!)}, at ${formatLength(formula.at)}.`
    : '';
  return `${received}The deepest fade is ${formatDb(-fade.factorDb)}, at ${formatLength(fade.at)}.${other}`;
}

function solvedLine({ fades, rows }: SolvedReport): string[] {
  const { factorDb, standardErrorDb } = rows.at(-1)!;
  const error = standardErrorDb! >= 0.05 ? standardErrorDb : null;
  const level = factorDb === null ? '–' : formatEstimate({ value: factorDb, error }, 1);
  return ['Solved wave', ...fadeCells(fades[0]), level];
}

/** The solved rows may start later than the formulas', but the two charts share an axis. */
export const solvedCurves = memoized(([solved, plain]: [PathOptions, PathOptions]): Curves => {
  const formulas = formulasOf(plain);
  const request = readRequest(solved);
  const contentOf = (notice: string, line: string[], warnings: Warning[], remark: string): Curves => ({
    heading: 'The wave, and its formulas',
    notice,
    figures: [[solvedChart(request, formulas.sweep)], [formulas.charts[0]], [formulas.sketch]],
    table: [HEADINGS, line, ...formulas.lines.map(([name, ...cells]) => [`${name} formula`, ...cells])],
    warnings,
    remark: `${SCALE} ${remark}`,
  });
  try {
    const report = solvedReport(planLink(request, NOT_MARCHED));
    return contentOf(solvedNotice(report, formulas.report), solvedLine(report), report.warnings, report.note);
  } catch (error) {
    return contentOf(refusalText(error), ['Solved wave', '–', '–', '–'], pathWarnings(request.rays), '');
  }
}, 1);
