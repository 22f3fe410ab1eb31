// Four shards of uneven, odd lengths, run on the GPU under GNU parallel and merged, equal one run.
import { scratchShell } from './shell.js';
import { runChecks } from './support.js';

/** The largest difference between two JSON values, each number against its own size or 10⁻³. */
function difference(actual, expected) {
  if (actual === expected) return 0;
  if (typeof actual === 'number' && typeof expected === 'number')
    return Math.abs(actual - expected) / Math.max(Math.abs(expected), 1e-3);
  if (![actual, expected].every((value) => value instanceof Object)) return Infinity;
  return Math.max(
    0,
    ...Object.keys({ ...actual, ...expected }).map((key) => difference(actual[key], expected[key])),
  );
}

function merges(flags) {
  return {
    name: `shards of 7, 1, 13 and 11 patches equal one run of 32, with ${flags}`,
    limit: 1e-9,
    error: () => {
      const { run } = scratchShell();
      const simulate = `roughcast simulate --backend gpu ${flags} --json`;
      run(
        `parallel -j4 '${simulate} --first-patch {1} --patches {2} > shard-{1}.json' ::: 0 7 8 21 :::+ 7 1 13 11`,
      );
      const merged = JSON.parse(run('roughcast merge shard-*.json --json'));
      if (merged.backend.kind !== 'gpu') throw new Error('the shards did not run on the GPU');
      return difference(merged, JSON.parse(run(`${simulate} --patches 32`)));
    },
  };
}

await runChecks(
  [
    '--size 256',
    '--grazing 30,9 --rms-height 2cm --model normal',
    '--method kirchhoff --size 128x64 --shape 2.5 --grazing 5 --receiver-grazing 5,20 --shadowing',
    '--size 64 --model normal --source-range 200lambda --beamwidth 10',
  ].map(merges),
);
