import { test } from 'vitest';
import { fuzzCommand, FUZZED_COMMANDS } from '../support/any-flags.ts';

test.each(FUZZED_COMMANDS)('%s gives finite numbers or one line, whatever its flags', (name) =>
  fuzzCommand(name, 'CPU', { seed: 1981, numRuns: 40 }),
);

test('so does simulate on the GPU', () => fuzzCommand('simulate', 'GPU', { seed: 1981, numRuns: 30 }));
