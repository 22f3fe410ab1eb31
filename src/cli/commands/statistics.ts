import { STATISTICS_PARAMETERS } from '../../parameters/studies.ts';
import { planStatistics } from '../../study/statistics/plan.ts';
import { statistics } from '../../study/statistics/statistics.ts';
import { BACKEND_FLAGS, ONE_SURFACE_HELP, pick, type Command } from '../command.ts';
import { LIKE_FLAGS, withLike } from '../input/like-input.ts';
import { Progress } from '../output/progress.ts';
import { statisticsTable } from '../output/statistics-table.ts';
import { checkSizeFits, cpuWorkOf, GENERATION_TERMS, withBackend } from '../with-backend.ts';

/** A patch is generated anew for each of the two or more things that are asked of it. */
const TERMS = 2 * GENERATION_TERMS;

export const command: Command = {
  flags: [...STATISTICS_PARAMETERS, ...LIKE_FLAGS, ...BACKEND_FLAGS],
  flagHelp: ONE_SURFACE_HELP,
  examples: [
    'statistics --of density --model pseudo-exponential',
    'statistics --of bases --size 256 --patches 32',
    'statistics --of spectrum --spectrum jonswap --rms-height 0.5 --csv',
  ],
  run: async (flags) => {
    await checkSizeFits(flags);
    const like = await withLike(flags, pick(flags, STATISTICS_PARAMETERS));
    const plan = planStatistics(like.options);
    const { recipe, count } = plan.patches;
    const progress = new Progress();
    const advance = progress.counting(count, 'patch');
    const running = withBackend(flags, cpuWorkOf(recipe.nx * recipe.ny * count, TERMS), async (backend) => ({
      report: await statistics(backend, plan, (done) => advance(done / count)),
    }));
    const { report } = await running.finally(() => progress.clear());
    report.warnings.unshift(...like.warnings);
    return { report, table: () => statisticsTable(report) };
  },
};
