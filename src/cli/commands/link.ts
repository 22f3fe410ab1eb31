import { flagOf, InputError } from '../../base/diagnostics.ts';
import { formatLength } from '../../base/units.ts';
import { choice } from '../../parameters/readers.ts';
import { LINK_PARAMETERS } from '../../parameters/studies.ts';
import { AXIS_NAMES } from '../../physics/radio/choices.ts';
import { LINK_METHODS, MARCH_PARAMETERS } from '../../study/radio/coverage/options.ts';
import { link, type LinkReport, type PathRow } from '../../study/radio/link.ts';
import { planPath } from '../../study/radio/plan.ts';
import { BACKEND_FLAGS, pick, PLOT_FLAGS, type Command } from '../command.ts';
import { fixed, significant, tableOf, type Column } from '../output/format.ts';
import { pathHeading } from '../output/path-heading.ts';

const MARCH_FLAGS = [...MARCH_PARAMETERS, 'terrain', 'out', ...BACKEND_FLAGS];

function onePoint({ rows }: LinkReport): string[] {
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
  ];
  return [rays.join(', '), tableOf(rows, columns, 1)];
}

function sideBySide({ rows, axis }: LinkReport): string[] {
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

function fadeSummary({ fades, axis }: LinkReport): string[] {
  if (fades.length === 0) return ['There is no fade where ray optics holds.'];
  const normal = fades.find(({ model }) => model === 'normal')?.factorDb ?? null;
  return [
    'Deepest fade, between the rows too, where ray optics holds',
    tableOf(
      fades,
      [
        ['model', (fade) => fade.model],
        ['dB', ({ factorDb }) => (factorDb === null ? 'total' : fixed(factorDb))],
        [`at ${AXIS_NAMES[axis]} m`, (fade) => significant(fade.at)],
        normal !== null && [
          'dB deeper than normal',
          ({ model, factorDb }) => (model === 'normal' || factorDb === null ? '' : fixed(normal - factorDb)),
        ],
      ],
      1,
    ),
  ];
}

function describe(report: LinkReport): string {
  const isSwept = report.rows[1]?.model === report.rows[0].model;
  const body = isSwept ? [...sideBySide(report), ...fadeSummary(report)] : onePoint(report);
  return [pathHeading(report, isSwept), ...body, report.note].join('\n\n');
}

export const command: Command = {
  flags: [...LINK_PARAMETERS, 'method', ...MARCH_FLAGS, ...PLOT_FLAGS],
  flagHelp: {
    waveSpeed: ['SPEED', 'speed of the wave (light)'],
    rmsHeight: ['LENGTH', 'rms height of the surface, in place of --sea-state; 0 is smooth'],
    polarization: ['KIND', 'h or v (h)'],
    permittivity: ['RE,IM', 'relative permittivity, loss positive, in place of --ground'],
    model: [
      'MODELS',
      'normal, exponential, pseudo-exponential, miller-brown (all four; a march takes one, exponential)',
    ],
    method: [
      'METHOD',
      'two-ray, or parabolic to march the wave over simulated seas; the flags below are for that (two-ray)',
    ],
    spectrum: ['KIND', 'of the surface, as in simulate (pierson-moskowitz)'],
    spacing: ['LENGTH', 'between the samples of the surface (a 32nd of the peak wavelength)'],
    patches: ['N', 'independent seas to march over (32)'],
    terrain: ['FILE', 'profile of the ground, from the transmitter on'],
    out: ['FILE.npz', 'save the coherent and incoherent factors over range and height'],
  },
  examples: [
    'link',
    'link --frequency 9.4GHz --tx-height 25 --rx-height 1:40:40 --range 8km --wind 20kn',
    'link --frequency 5.8GHz --range 300 --ground medium --polarization v --rms-height 5cm',
    'link --range 1km:30km:2000 --sea-state 5 --csv',
    'link --method parabolic --frequency 3GHz --range 1km:45km:12 --rms-height 0 --duct 14',
    'link --method parabolic --frequency 1GHz --range 2km --sea-state 3 --duration 20',
  ],
  run: async (flags) => {
    if (choice(LINK_METHODS)(flags.method ?? 'two-ray', { flag: '--method' }) === 'parabolic')
      return (await import('./marched-link.ts')).marchedLink(flags);
    const stray = MARCH_FLAGS.find((name) => flags[name] !== undefined);
    if (stray) throw new InputError(`${flagOf(stray)} means nothing to two rays. Add --method parabolic.`);
    const options = pick(flags, LINK_PARAMETERS);
    const plan = planPath(options);
    if (flags.plot && plan.sweep.from === plan.sweep.to)
      throw new InputError('--plot needs a length to draw along. Sweep one, as in --range 1km:10km:10.');
    const report = link(options);
    return {
      report,
      rows: report.rows,
      table: () => describe(report),
      plot: (plots) => plots.pathPlot(report, plan),
    };
  },
};
