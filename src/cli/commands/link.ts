import { flagOf, InputError } from '../../base/diagnostics.ts';
import { formatLength } from '../../base/units.ts';
import { TERRAIN_PARAMETERS } from '../../parameters/schema.ts';
import { LINK_PARAMETERS } from '../../parameters/studies.ts';
import { AXIS_NAMES } from '../../physics/radio/choices.ts';
import { HEIGHT_MODELS } from '../../physics/surface/height-models.ts';
import type { FormulaReport } from '../../study/radio/formulas.ts';
import { twoRayLink } from '../../study/radio/link.ts';
import { WAVE_PATH_PARAMETERS, type LinkOptions } from '../../study/radio/options.ts';
import { planPath } from '../../study/radio/plan.ts';
import type { PathRow } from '../../study/radio/report.ts';
import { methodOf } from '../../study/radio/request.ts';
import { BACKEND_FLAGS, pick, PLOT_FLAGS, type Command } from '../command.ts';
import { fixed, significant, tableOf, type Column, type Columns } from '../output/format.ts';
import { pathHeading } from '../output/path-heading.ts';
import { refusePlotOfPoint, solvedLink } from './solved-link.ts';

const PATH_FLAGS = [...LINK_PARAMETERS, 'method', ...WAVE_PATH_PARAMETERS] as const;

function onePoint({ rows }: FormulaReport): string[] {
  const [{ grazing, pathDifference, fresnel, divergence, roughness }] = rows;
  if (pathDifference === null) return ['The receiver is beyond the horizon.'];
  const rays = [
    `Grazing ${significant(grazing)}°`,
    `path difference ${formatLength(pathDifference, 4)}`,
    `|Γ| ${fixed(Math.hypot(fresnel.re!, fresnel.im!), 3)}`,
    `divergence ${fixed(divergence, 3)}`,
    `√g ${significant(roughness)}`,
  ];
  const columns: Column<PathRow>[] = [
    ['model', (row) => row.model],
    ['amplitude', (row) => significant(row.amplitude)],
    ['one-way dB', (row) => fixed(row.factorDb)],
    ['two-way dB', (row) => fixed(row.twoWayDb)],
    ['one-way dB in a fade', (row) => fixed(row.floorDb)],
    ['path loss dB', (row) => fixed(row.pathLossDb, 1)],
  ];
  return [rays.join(', '), tableOf(rows, columns, 1)];
}

function sideBySide({ rows, axis }: FormulaReport): string[] {
  const byModel = [...new Set(rows.map((row) => row.model))].map((model) =>
    rows.filter((row) => row.model === model),
  );
  const lines = byModel[0].map((_, n) => byModel.map((own) => own[n]));
  return [
    'Propagation factor in dB, one way',
    tableOf(lines, [
      [`${AXIS_NAMES[axis]} m`, ([row]) => significant(row[axis], 6)],
      ['grazing °', ([row]) => fixed(row.grazing, 3)],
      ['√g', ([row]) => fixed(row.roughness)],
      ...byModel.map(([{ model }], n): Column<PathRow[]> => [model, (line) => fixed(line[n].factorDb)]),
    ]),
  ];
}

function fadeSummary({ fades, axis }: FormulaReport): string[] {
  if (fades.length === 0) return ['There is no fade where ray optics holds.'];
  const normal = fades.find(({ model }) => model === 'normal')?.factorDb ?? null;
  const columns: Columns<(typeof fades)[number]> = [
    ['model', (fade) => fade.model],
    ['dB', ({ factorDb }) => (factorDb === null ? 'total' : fixed(factorDb))],
    [`at ${AXIS_NAMES[axis]} m`, (fade) => significant(fade.at)],
    normal !== null && [
      'dB deeper than normal',
      ({ model, factorDb }) => (model === 'normal' || factorDb === null ? '' : fixed(normal - factorDb)),
    ],
  ];
  return ['Deepest fade, between the rows too, where ray optics holds', tableOf(fades, columns, 1)];
}

function describe(report: FormulaReport): string {
  const isSwept = report.rows[1]?.model === report.rows[0].model;
  const body = isSwept ? [...sideBySide(report), ...fadeSummary(report)] : onePoint(report);
  return [pathHeading(report, isSwept), ...body, `Method: ${report.choice}\n${report.note}`].join('\n\n');
}

export const command: Command = {
  flags: [...PATH_FLAGS, 'terrain', ...TERRAIN_PARAMETERS, 'out', ...BACKEND_FLAGS, ...PLOT_FLAGS],
  flagHelp: {
    rmsHeight: ['LENGTH', 'rms height of the surface, in place of --sea-state; 0 is smooth'],
    material: [
      'KIND',
      'sea, wet, medium, dry or conductor; soft or hard (sea; medium with --terrain; soft for sound)',
    ],
    ground: ['KIND', 'another name for --material'],
    polarization: ['KIND', 'h or v (h)'],
    model: [
      'MODELS',
      `${HEIGHT_MODELS.join(', ')}; two-ray takes several, and miller-brown (exponential; normal for a sea; all four for two-ray)`,
    ],
    method: [
      'METHOD',
      'auto, the cheapest of solved-rays, residue-series and parabolic that holds; or two-ray, the four formulas, which solve nothing (auto)',
    ],
    spectrum: ['KIND', 'of the surface, as in simulate (pierson-moskowitz)'],
    spacing: ['LENGTH', 'between the samples of the surface (a 32nd of the peak wavelength)'],
    patches: ['N', 'march over this many seas, which tells the flicker too (32)'],
    terrain: ['FILE', 'profile of the ground, from the transmitter on'],
    out: ['FILE.npz', 'save the coherent and incoherent factors over range and height'],
  },
  examples: [
    'link',
    'link --frequency 9.4GHz --tx-height 25 --rx-height 2:40:39 --range 8km --wind 20kn',
    'link --frequency 5.8GHz --range 300 --material medium --polarization v --rms-height 5cm',
    'link --range 1km:50km:2000 --sea-state 5 --csv',
    'link --method two-ray',
    'link --frequency 3GHz --range 1km:45km:12 --rms-height 0 --duct 14',
    'link --frequency 1GHz --range 2km --sea-state 3 --duration 20',
  ],
  run: async (flags) => {
    const stray = flags.terrain === undefined && TERRAIN_PARAMETERS.find((name) => flags[name] !== undefined);
    if (stray)
      throw new InputError(`${flagOf(stray)} says how to read a terrain. Add --terrain and its file.`);
    const options = pick(flags, PATH_FLAGS) as LinkOptions;
    if (methodOf(options) !== 'two-ray') return solvedLink(flags, options);
    const extras = ['terrain', 'out'].filter((name) => flags[name] !== undefined);
    const report = twoRayLink(options, extras);
    const plan = planPath(pick(flags, LINK_PARAMETERS));
    refusePlotOfPoint(flags, plan.sweep.from === plan.sweep.to);
    return { report, table: () => describe(report), plot: (plots) => plots.pathPlot(report, plan) };
  },
};
