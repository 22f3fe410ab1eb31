import { InputError, quote } from '../../base/diagnostics.ts';
import { mergePaths, type PathShard } from '../../study/radio/merge.ts';
import { merge, type SimulationShard } from '../../study/simulation/merge.ts';
import { OUT_FLAGS, type Command, type Flags, type Output } from '../command.ts';
import { readInput } from '../input/read-input.ts';
import { isPathShard, readShard } from '../input/read-shard.ts';
import { expandWildcards } from '../input/wildcards.ts';
import { prepareHemisphereOutput } from '../output/hemisphere-output.ts';
import { simulationOutput } from '../output/simulation-output.ts';
import { refusePlotOfPoint, solvedOutput } from './solved-link.ts';

async function mergedPath(flags: Flags, shards: PathShard[]): Promise<Output> {
  const save = await prepareHemisphereOutput(flags, true);
  const { report, arrays, request } = await mergePaths(shards, save !== undefined);
  refusePlotOfPoint(flags, request.points.length < 2);
  await save?.(arrays!, report);
  return solvedOutput(report, request);
}

export const command: Command = {
  operands: { label: 'FILE...', least: 1, most: Infinity },
  flags: ['plot', ...OUT_FLAGS],
  flagHelp: { out: ['FILE.npz', "save the merged hemisphere, or a path's coverage"] },
  examples: ['merge shard-0.json shard-1.json', 'merge shard-0.npz shard-1.npz --out all.npz'],
  run: async (flags, paths) => {
    const ofSimulate: SimulationShard[] = [];
    const ofLink: PathShard[] = [];
    for (const path of paths.flatMap(expandWildcards)) {
      // Standard input can be read only once.
      const piped = path === '-' ? readInput(path) : undefined;
      const shard = await readShard(path, () => piped ?? readInput(path));
      if (isPathShard(shard)) ofLink.push(shard);
      else ofSimulate.push(shard);
    }
    if (ofSimulate.length === 0) return mergedPath(flags, ofLink);
    if (ofLink.length > 0)
      throw new InputError(
        `${quote(ofSimulate[0].name)} is from simulate, and ${quote(ofLink[0].name)} from link. Merge only shards of one ensemble.`,
      );
    const save = await prepareHemisphereOutput(flags, ofSimulate[0].parameters.hemisphere === true);
    return simulationOutput(await merge(ofSimulate), save);
  },
};
