import { test } from 'vitest';
import { fuzzCommand } from '../support/any-flags.ts';

test.each([
  ['theory', 'CPU', 1000],
  ['link', 'CPU', 250],
  ['simulate', 'CPU', 150],
  ['generate', 'CPU', 300],
  ['statistics', 'CPU', 60],
  ['scatter', 'CPU', 500],
  ['analyze', 'CPU', 300],
  ['merge', 'CPU', 60],
  ['bench', 'CPU', 200],
  ['simulate', 'GPU', 30],
  ['generate', 'GPU', 30],
  ['scatter', 'GPU', 40],
  ['analyze', 'GPU', 20],
])('%s on the %s gives finite numbers or one line, in %i cases', (name, backend, numRuns) =>
  fuzzCommand(name, backend, { seed: 7, numRuns }),
);
