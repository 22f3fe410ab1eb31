import { hemisphereArrays, theoryArrays } from '../../study/hemisphere-arrays.ts';
import { ensemblePower } from '../../study/power-maps.ts';
import { runSimulation, type Totals } from '../../study/run-simulation.ts';
import { reportSimulation } from '../../study/simulate-report.ts';
import { planSimulation, SIMULATE_PARAMETERS } from '../../study/simulate.ts';
import { BACKEND_FLAGS, OUT_FLAGS, pick, type Command } from '../command.ts';
import { HEMISPHERE_OUT_HELP, prepareHemisphereOutput } from '../hemisphere-output.ts';
import { Progress } from '../progress.ts';
import { simulationTable } from '../simulation-table.ts';
import { GENERATION_TERMS, withBackend, workOf } from '../with-backend.ts';

export const command: Command = {
  flags: [...SIMULATE_PARAMETERS, ...OUT_FLAGS, ...BACKEND_FLAGS],
  flagHelp: { out: HEMISPHERE_OUT_HELP },
  examples: [
    'simulate',
    'simulate --model normal --size 1024 --patches 256',
    'simulate --frequency 50kHz --wave-speed 1500 --grazing 10 --rms-height 1cm:10cm:10 --csv',
    'simulate --roughness pi --hemisphere --out lobe.npz',
    'simulate --size 1024 --source-range 300lambda --receiver-range 1000lambda --beamwidth 8',
  ],
  run: async (flags) => {
    const plan = planSimulation(pick(flags, SIMULATE_PARAMETERS));
    const { surface, hemisphere, patches } = plan;
    const save = await prepareHemisphereOutput(flags, hemisphere !== undefined);
    const facets = surface.grid.nx * surface.grid.ny * patches.count;
    const work = workOf(facets, plan.rows.length + GENERATION_TERMS, hemisphere ? surface.levels.length : 0);
    const { report, levels } = await withBackend(flags, work, async (backend) => {
      const progress = new Progress(patches.count, 'patches');
      let totals!: Totals;
      try {
        for await (totals of runSimulation(backend, plan)) progress.update(totals.sums.patches);
      } finally {
        progress.clear();
      }
      const levels = totals.fields?.map((field, n) => ({
        ...surface.levels[n],
        field,
        power: ensemblePower(hemisphere!, field),
      }));
      return {
        levels,
        report: reportSimulation(
          plan,
          totals.sums,
          backend.info,
          levels?.map(({ power }) => power),
        ),
      };
    });
    await save?.(
      { ...hemisphereArrays(hemisphere!, levels!), ...theoryArrays(plan, hemisphere!.sky) },
      report,
    );
    return { report, rows: report.rows, table: () => simulationTable(report) };
  },
};
