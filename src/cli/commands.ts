import type { Command } from './command.ts';

interface Entry {
  summary: string;
  /** On demand, so that a quick command never waits for Dawn or a file reader. */
  load: () => Promise<{ command: Command }>;
}

export const COMMANDS: Map<string, Entry> = new Map([
  [
    'theory',
    {
      summary: 'coherent reflection in closed form, beside the measurements',
      load: () => import('./commands/theory.ts'),
    },
  ],
  [
    'simulate',
    {
      summary: 'generate many surfaces and split their reflected power',
      load: () => import('./commands/simulate.ts'),
    },
  ],
  ['generate', { summary: 'write one surface to a file', load: () => import('./commands/generate.ts') }],
  [
    'scatter',
    { summary: 'the field scattered by your own height map', load: () => import('./commands/scatter.ts') },
  ],
  [
    'analyze',
    { summary: 'which height model fits your own height map', load: () => import('./commands/analyze.ts') },
  ],
  [
    'link',
    { summary: 'fades on a radio path over rough sea or ground', load: () => import('./commands/link.ts') },
  ],
  ['merge', { summary: 'pool the shards of one simulation', load: () => import('./commands/merge.ts') }],
  ['serve', { summary: 'open the explorer in a browser', load: () => import('./commands/serve.ts') }],
  [
    'bench',
    {
      summary: 'time the kernels on a GPU, against its own ceilings',
      load: () => import('./commands/bench.ts'),
    },
  ],
  [
    'doctor',
    {
      summary: 'list the adapters and check that they compute correctly',
      load: () => import('./commands/doctor.ts'),
    },
  ],
]);
