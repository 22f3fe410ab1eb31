// Each limit in docs/reference/limits.md, just passed. "At once" means that no back end is opened.
import { truncateSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { openBackend } from '../../src/node/open-backend.ts';
import { expectRefusal, run } from '../support/cli.ts';
import { ascText, scratchFolder } from '../support/files.ts';

vi.mock('../../src/node/open-backend.ts');

test.each([
  ['simulate --size 32', /from 64 to 16384/],
  ['simulate --size 64x32768', /from 64 to 16384/],
  ['simulate --patches 10000001', /from 1 to 10000000/],
  ['simulate --first-patch 2147483648', /to 2147483647/],
  ['simulate --first-patch 2147483647 --patches 2', /last patch/],
  ['simulate --roughness 1:2:4097', /to 4096/],
  ['simulate --roughness 1:2:4096,3', /1 to 4096 values/],
  ['simulate --roughness 1,2,3 --azimuth 0:9:2731', /8193 rows/],
  ['simulate --size 4096 --roughness 1:5:5 --hemisphere', /room for 4 /],
  ['simulate --roughness 10001', /--roughness must be from/],
  ['simulate --shape 0.249', /--shape must be from/],
  ['simulate --shape 1000001', /--shape must be from/],
  ['simulate --grazing 0.0009', /--grazing must be from/],
  ['simulate --grazing 90.001', /--grazing must be from/],
  ['simulate --receiver-grazing -0.001', /--receiver-grazing must be from/],
])('%s is refused at once', async (line, message) => {
  expectRefusal(await run(line), message);
  expect(openBackend).not.toHaveBeenCalled();
});

test('a map with too many samples or bytes is refused at once', async () => {
  const path = scratchFolder({ 'wide.asc': ascText([[1]], { ncols: 4097, nrows: 4096 }), 'long.asc': '' });
  truncateSync(path('long.asc'), 2 ** 30 + 1);
  expectRefusal(await run('analyze', path('wide.asc')), /4097.*4096/);
  expectRefusal(await run('scatter', path('long.asc')), /limit of 1 GiB/);
  expect(openBackend).not.toHaveBeenCalled();
});
