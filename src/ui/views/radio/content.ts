// A radio path over rough sea or ground: what the choice of model does to its fades.
import './radio.css';
import { memoized } from '../../../base/objects.ts';
import { formatLength } from '../../../base/units.ts';
import { formatDb, formatNumber } from '../../../charts/labels.ts';
import { pathCharts, SURFACE_NAMES } from '../../../charts/path-charts.ts';
import type { LinkOptions } from '../../../parameters/studies.ts';
import { propagationOf, reflectionOf, type RadioPath } from '../../../physics/radio/propagation.ts';
import { CURVE_MODELS } from '../../../physics/surface/height-models.ts';
import { link, type LinkReport } from '../../../study/radio/link.ts';
import { planPath } from '../../../study/radio/plan.ts';
import { commandLine } from '../../share/command.ts';
import { canUndo, undo } from '../../state/address-bar.ts';
import { readSettings } from '../../state/settings.ts';
import type { State } from '../../state/state.ts';
import { settingChoice, type View } from '../view.ts';
import { PathForm } from './form.ts';
import { pathOptions } from './options.ts';
import { seaContent, seaRuns, startAction } from './sea.ts';
import { PATH_SETTINGS } from './settings.ts';
import { pathSketch } from './sketch.ts';

function tableOf({ fades }: LinkReport, path: RadioPath): string[][] {
  const reflection = reflectionOf(path);
  const level = (value: number | null): string => (value === null ? 'total' : formatNumber(value, 1));
  return [
    ['One way, in dB', 'Deepest fade', 'Found at', 'At the receiver'],
    ...[...CURVE_MODELS, 'smooth' as const].map((surface) => {
      const fade = fades.find(({ model }) => model === surface);
      return [
        SURFACE_NAMES[surface],
        ...(fade ? [level(fade.factorDb), formatLength(fade.at)] : ['none', '–']),
        reflection ? level(propagationOf(reflection, surface).factorDb) : 'no ray',
      ];
    }),
  ];
}

/** The deepest fade tends to lie where the surface looks smoothest, so the models may part more elsewhere. */
function widestGap({ rows, axis }: LinkReport): string {
  const [normal, exponential] = ['normal', 'exponential'].map((name) =>
    rows.filter(({ model }) => model === name),
  );
  const gaps = normal.map(({ floorDb }, n) => (floorDb ?? 0) - (exponential[n].floorDb ?? 0));
  const widest = Math.max(...gaps);
  if (widest < 0.1) return 'The two agree all along this chart.';
  return `The two differ most, by ${formatDb(widest)}, for a fade near ${formatLength(normal[gaps.indexOf(widest)][axis], 2)}.`;
}

function noticeOf(report: LinkReport): string {
  const { fades, rows, parameters } = report;
  if (rows.every((row) => row.grazing === null))
    return 'The whole chart is beyond the horizon. Raise an antenna, or shorten the range.';
  if (fades.length === 0) return 'No fade falls on this stretch of the path while ray optics holds.';
  const [normal, exponential] = ['normal', 'exponential'].map(
    (name) => fades.find(({ model }) => model === name)!.factorDb,
  );
  if (parameters.rmsHeight === 0 || normal === null || exponential === null)
    return 'On a smooth surface every model is the same mirror. Give it some roughness to see them part.';
  return `The deepest fade is ${formatDb(-normal)} with normal heights and ${formatDb(-exponential)} with exponential ones. ${widestGap(report)}`;
}

const contentOf = memoized((options: LinkOptions) => {
  const report = link(options);
  const { sweep } = planPath(options);
  const path = { ...sweep.path, [sweep.axis]: sweep.to };
  return {
    notice: noticeOf(report),
    figures: [...pathCharts(sweep, report), pathSketch(path)].map((figure) => [figure]),
    table: tableOf(report, path),
    warnings: report.warnings,
    remark: `0 dB is free space, and a radar’s two-way figures are double. ${report.note}`,
  };
}, 1);

export function pathCommand(state: State): string {
  const runs = state.linkShow === 'rays' ? [pathOptions(state)] : seaRuns(state);
  return runs.map((options) => commandLine('link', options)).join('\n');
}

let form: PathForm | undefined;

export const view: View = (frame) => {
  const { state, update, film } = frame;
  form ??= new PathForm(update);
  if (!film) form.show(state);
  const {
    choices = [],
    actions = [],
    ...content
  } = state.linkShow === 'rays'
    ? {
        heading: 'The model sets the depth of the fades',
        ...contentOf(pathOptions(state)),
        choices: [],
        actions: [startAction(frame)],
      }
    : seaContent(frame, () => (film ? !film.aborted : form!.isSimulating));
  return {
    ...content,
    form: form.element,
    choices: [
      ...choices,
      settingChoice(frame, 'linkAxis', 'Plot against', {
        range: 'Against range',
        height: 'Against receiver height',
      }),
    ],
    actions: [
      ...actions,
      { label: 'Undo', run: undo, disabled: !canUndo() },
      { label: 'Reset', run: () => update(readSettings(PATH_SETTINGS, {})) },
    ],
  };
};
