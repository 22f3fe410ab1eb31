import { reportSimulation } from '../../study/simulate-report.ts';
import {
  planSimulation,
  runSimulation,
  SIMULATE_PARAMETERS,
  type SimulationSums,
} from '../../study/simulate.ts';
import { BACKEND_FLAGS, pick, type Command } from '../command.ts';
import { Progress } from '../progress.ts';
import { simulationTable } from '../simulation-table.ts';
import { withBackend } from '../with-backend.ts';

/** Generating a facet costs the CPU about as much as this many phase terms. */
const GENERATION_COST = 4;

export const command: Command = {
  flags: [...SIMULATE_PARAMETERS, ...BACKEND_FLAGS],
  examples: [
    'simulate',
    'simulate --model normal --size 1024 --patches 256',
    'simulate --frequency 50kHz --wave-speed 1500 --grazing 10 --rms-height 1cm:10cm:10 --csv',
  ],
  run: async (flags) => {
    const plan = planSimulation(pick(flags, SIMULATE_PARAMETERS));
    const { recipe, count } = plan.patches;
    const work = recipe.nx * recipe.ny * count * (plan.rows.length + GENERATION_COST);
    const { report } = await withBackend(flags, work, async (backend) => {
      const progress = new Progress(count, 'patches');
      let sums!: SimulationSums;
      try {
        for await (sums of runSimulation(backend, plan)) progress.update(sums.patches);
      } finally {
        progress.clear();
      }
      return { report: reportSimulation(plan, sums, backend.info) };
    });
    return { report, rows: report.rows, table: () => simulationTable(report) };
  },
};
