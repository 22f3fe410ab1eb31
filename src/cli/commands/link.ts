import { InputError } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import { formatFrequency, formatLength } from '../../base/units.ts';
import { LINK_PARAMETERS } from '../../parameters/studies.ts';
import { AXIS_NAMES, PATH_AXES } from '../../physics/radio/choices.ts';
import { link, type LinkReport, type PathRow } from '../../study/radio/link.ts';
import { planPath } from '../../study/radio/plan.ts';
import { pick, PLOT_FLAGS, type Command } from '../command.ts';
import { fixed, significant, tableOf, type Column } from '../output/format.ts';

function setting({ parameters, permittivity, axis, horizon, rows }: LinkReport, isSwept: boolean): string {
  const { frequency, wavelength, polarization, ground = 'as given', kFactor, rmsHeight } = parameters;
  const wave = frequency ? formatFrequency(frequency, 4) : `λ = ${formatLength(wavelength!, 4)}`;
  const lengths = PATH_AXES.toReversed()
    .filter((name) => !isSwept || name !== axis)
    .map((name) => `${AXIS_NAMES[name]} ${formatLength(rows[0][name], 4)}`);
  const epsilon = permittivity ? `, ε = ${brief(permittivity.re, 4)} + ${brief(permittivity.im, 4)}i` : '';
  const earth = kFactor ? `spherical, k = ${brief(kFactor)}` : 'flat';
  return [
    `Wave     ${wave}, ${polarization === 'h' ? 'horizontal' : 'vertical'} polarization`,
    `Path     ${lengths.join(', ')}`,
    `Surface  ${ground}${epsilon}, rms height ${formatLength(rmsHeight)}`,
    `Earth    ${earth}${horizon ? `, horizon at a ${AXIS_NAMES[axis]} of ${formatLength(horizon)}` : ''}`,
  ].join('\n');
}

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
  return [setting(report, isSwept), ...body, report.note].join('\n\n');
}

export const command: Command = {
  flags: [...LINK_PARAMETERS, ...PLOT_FLAGS],
  flagHelp: {
    waveSpeed: ['SPEED', 'speed of the wave (light)'],
    rmsHeight: ['LENGTH', 'rms height of the surface, in place of --sea-state; 0 is smooth'],
    polarization: ['KIND', 'h or v (h)'],
    permittivity: ['RE,IM', 'relative permittivity, loss positive, in place of --ground'],
    model: ['MODELS', 'normal, exponential, pseudo-exponential, miller-brown (all four)'],
  },
  examples: [
    'link',
    'link --frequency 9.4GHz --tx-height 25 --rx-height 1:40:40 --range 8km --wind 20kn',
    'link --frequency 5.8GHz --range 300 --ground medium --polarization v --rms-height 5cm',
    'link --range 1km:30km:2000 --sea-state 5 --csv',
  ],
  run: async (flags) => {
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
