import { READ_PARAMETERS } from '../../physics/parameters.ts';
import { formatLength } from '../../physics/units.ts';
import { planScatter, scatter, SCATTER_PARAMETERS, type ScatterReport } from '../../study/scatter.ts';
import { BACKEND_FLAGS, pick, type Command } from '../command.ts';
import { backendLine, fixed, significant, tableOf } from '../format.ts';
import { loadMap, MAP_COMMAND } from '../map-input.ts';
import { withBackend } from '../with-backend.ts';

function scatterTable({ grid, heights, parameters, backend, rows }: ScatterReport): string {
  return [
    `${grid.nx} × ${grid.ny} samples, ${grid.voids} voids, rms height ${formatLength(heights.rms)}, wavelength ${formatLength(Number(parameters.wavelength))}, grazing ${significant(Number(parameters.grazing))}°`,
    tableOf(rows, [
      ['receiver°', (row) => significant(row.receiverGrazing)],
      ['azimuth°', (row) => significant(row.azimuth)],
      ['√g', (row) => significant(row.roughness)],
      ['Re ρ', (row) => fixed(row.rho.re, 6)],
      ['Im ρ', (row) => fixed(row.rho.im, 6)],
      ['power dB', (row) => fixed(row.powerDb)],
    ]),
    backendLine(backend),
  ].join('\n\n');
}

export const command: Command = {
  ...MAP_COMMAND,
  flags: [...SCATTER_PARAMETERS, ...READ_PARAMETERS, ...BACKEND_FLAGS],
  examples: [
    'scatter terrain.asc --wavelength 10',
    'scatter surface.npy --spacing 0.5lambda --receiver-grazing 20:40:21',
  ],
  run: async (flags, [path]) => {
    const plan = planScatter(pick(flags, SCATTER_PARAMETERS));
    const { map, parameters } = await loadMap(path, flags);
    const work = map.heights.length * plan.view.directions.length;
    const { report } = await withBackend(flags, work, async (backend) => ({
      report: await scatter(backend, map, plan),
    }));
    Object.assign(report.parameters, parameters);
    return { report, rows: report.rows, table: () => scatterTable(report) };
  },
};
