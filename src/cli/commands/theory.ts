import { formatLength } from '../../base/units.ts';
import { THEORY_PARAMETERS } from '../../parameters/studies.ts';
import { TABLE_ROUGHNESS_NAMES } from '../../physics/scattering/measurements.ts';
import { theory, type TheoryReport } from '../../study/theory.ts';
import { pick, type Command } from '../command.ts';
import { fixed, significant, table, tableOf } from '../output/format.ts';

function tableOne({ rows, measurements }: TheoryReport): string {
  const entries = [
    ...measurements.map(({ source, ...point }) => ({ ...point, name: `measured: ${source}`, decimals: 1 })),
    ...rows.map(({ model, ...point }) => ({ ...point, name: model, decimals: 2 })),
  ];
  const roughnesses = [...new Set(rows.map((row) => row.roughness))];
  const lines = [...new Set(entries.map(({ name }) => name))].map((name) => [
    name,
    ...roughnesses.map((roughness) => {
      const entry = entries.find((other) => other.name === name && other.roughness === roughness);
      return fixed(entry?.powerDb, entry?.decimals);
    }),
  ]);
  const heading = 'Coherent power in dB, as in Table 1 of Weiner and Robertshaw (1981)';
  return `${heading}\n\n${table([['roughness √g', ...TABLE_ROUGHNESS_NAMES], ...lines], 1)}`;
}

function curveTable({ rows }: TheoryReport): string {
  return tableOf(
    rows,
    [
      ['model', (row) => row.model],
      rows[0].rmsHeight !== undefined && ['rms height', (row) => formatLength(row.rmsHeight!)],
      ['√g', (row) => significant(row.roughness)],
      ['amplitude', (row) => significant(row.amplitude)],
      ['power', (row) => significant(row.power)],
      ['dB', (row) => fixed(row.powerDb)],
    ],
    1,
  );
}

export const command: Command = {
  flags: THEORY_PARAMETERS,
  flagHelp: {
    grazing: ['ANGLE', 'angle above the surface; with the wave, it turns --rms-height into √g (30)'],
    model: ['MODELS', 'normal, exponential, pseudo-exponential, miller-brown (the first three)'],
  },
  examples: [
    'theory',
    'theory --model exponential,miller-brown --roughness 0:2pi:9',
    'theory --frequency 9.4GHz --grazing 2 --rms-height 22cm',
  ],
  run: async (flags) => {
    const report = theory(pick(flags, THEORY_PARAMETERS));
    const isTableOne = !flags.roughness && !flags.rmsHeight;
    return { report, rows: report.rows, table: () => (isTableOne ? tableOne(report) : curveTable(report)) };
  },
};
