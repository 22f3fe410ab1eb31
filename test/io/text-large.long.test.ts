import { appendFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { spawnCommand } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { randomValues, range, relativeError } from '../support/numbers.ts';

const SIDE = 4096;
const REPORT_PEAK = `process.on('exit', () => console.error('peak', 1024 * process.resourceUsage().maxRSS));`;

test('a 4096² matrix at full precision is analysed in under 1.5 GB', { timeout: 600_000 }, () => {
  const path = scratchFolder({ 'peak.cjs': REPORT_PEAK });
  const values = randomValues(64 * SIDE);
  const cells = Array.from(values, (value) => value.toExponential(18));
  const band = range(64)
    .map((j) => `${cells.slice(j * SIDE, (j + 1) * SIDE).join(' ')}\n`)
    .join('');
  for (let j = 0; j < SIDE; j += 64) appendFileSync(path('large.txt'), band);
  expect(statSync(path('large.txt')).size).toBeGreaterThan(4e8);

  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path('peak.cjs'))}` };
  const line = 'analyze --spacing 1 --detrend none --json';
  const { status, stdout, stderr } = spawnCommand(line, [path('large.txt')], { env });
  expect(status, stderr).toBe(0);
  const { grid, heights } = JSON.parse(stdout);
  expect(grid).toMatchObject({ nx: SIDE, ny: SIDE, voids: 0 });
  expect(relativeError(heights.max, values.toSorted().at(-1))).toBeLessThan(1e-12);
  expect(Number(/peak (\d+)/.exec(stderr)[1])).toBeLessThan(1.5e9);
});
