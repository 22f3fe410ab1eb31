import { formatLength } from '../../base/units.ts';
import { READ_PARAMETERS } from '../../parameters/schema.ts';
import { SCATTER_PARAMETERS } from '../../parameters/studies.ts';
import { planScatter, scatter, type ScatterReport } from '../../study/map/scatter.ts';
import { BACKEND_FLAGS, OUT_FLAGS, pick, type Command } from '../command.ts';
import { loadMap, MAP_COMMAND } from '../input/map-input.ts';
import { backendLine, fixed, significant, tableOf } from '../output/format.ts';
import { budgetText, HEMISPHERE_OUT_HELP, prepareHemisphereOutput } from '../output/hemisphere-output.ts';
import { Progress } from '../output/progress.ts';
import { cpuWorkOf, withBackend } from '../with-backend.ts';

function scatterTable({ grid, heights, parameters, backend, rows }: ScatterReport): string {
  return [
    `${grid.nx} × ${grid.ny} samples, ${grid.voids} voids, rms height ${formatLength(heights.rms)}, wavelength ${formatLength(parameters.wavelength)}, grazing ${significant(parameters.grazing)}°`,
    tableOf(rows, [
      ['receiver°', (row) => significant(row.receiverGrazing)],
      ['azimuth°', (row) => significant(row.azimuth)],
      ['√g', (row) => significant(row.roughness)],
      ['Re ρ', (row) => fixed(row.rho.re, 6)],
      ['Im ρ', (row) => fixed(row.rho.im, 6)],
      ['power dB', (row) => fixed(row.powerDb)],
      ['specular part', (row) => significant(row.specular)],
      ['diffuse part', (row) => significant(row.diffuse)],
      ['σ⁰ dB', (row) => fixed(row.sigma0Db)],
      parameters.shadowing && ['lit', (row) => fixed(row.litFraction, 3)],
      parameters.shadowing && ['Smith', (row) => fixed(row.theory?.litFraction, 3)],
    ]),
    ...(rows[0].budget
      ? [`Energy budget, specular + diffuse: ${budgetText(rows[0].budget)} of the incident power.`]
      : []),
    backendLine(backend),
  ].join('\n\n');
}

export const command: Command = {
  ...MAP_COMMAND,
  flags: [...SCATTER_PARAMETERS, ...READ_PARAMETERS, ...OUT_FLAGS, ...BACKEND_FLAGS],
  flagHelp: { ...MAP_COMMAND.flagHelp, out: HEMISPHERE_OUT_HELP },
  examples: [
    'scatter terrain.asc --wavelength 10',
    'scatter surface.npy --spacing 0.5lambda --receiver-grazing 20:40:21',
  ],
  run: async (flags, [path]) => {
    const plan = planScatter(pick(flags, SCATTER_PARAMETERS));
    const save = await prepareHemisphereOutput(flags, plan.hemisphere);
    const { map, parameters } = await loadMap(path, flags, plan.stations.specular.wavelength);
    const terms = 2 * plan.stations.directions.length + 1;
    const work = cpuWorkOf(map.heights.length, terms, Number(plan.hemisphere));
    const progress = new Progress();
    const watch = (stage: string) => (share: number) =>
      progress.update(share, `${Math.floor(100 * share)}% of the ${stage}`);
    const running = withBackend(flags, work, (backend) => scatter(backend, map, plan, watch));
    const { report, arrays } = await running.finally(() => progress.clear());
    Object.assign(report.parameters, parameters);
    await save?.(arrays!(), report);
    return { report, rows: report.rows, table: () => scatterTable(report) };
  },
};
