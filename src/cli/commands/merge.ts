import { merge, type Shard } from '../../study/simulation/merge.ts';
import { OUT_FLAGS, type Command } from '../command.ts';
import { readInput } from '../input/read-input.ts';
import { readShard } from '../input/read-shard.ts';
import { expandWildcards } from '../input/wildcards.ts';
import { prepareHemisphereOutput } from '../output/hemisphere-output.ts';
import { simulationOutput } from '../output/simulation-output.ts';

export const command: Command = {
  operands: { label: 'FILE...', least: 1, most: Infinity },
  flags: ['plot', ...OUT_FLAGS],
  flagHelp: { out: ['FILE.npz', 'save the merged hemisphere'] },
  examples: ['merge shard-0.json shard-1.json', 'merge shard-0.npz shard-1.npz --out all.npz'],
  run: async (flags, paths) => {
    const shards: Shard[] = [];
    for (const path of paths.flatMap(expandWildcards)) {
      // Standard input can be read only once.
      const piped = path === '-' ? readInput(path) : undefined;
      shards.push(await readShard(path, () => piped ?? readInput(path)));
    }
    const save = await prepareHemisphereOutput(flags, shards[0].parameters.hemisphere === true);
    return simulationOutput(await merge(shards), save);
  },
};
