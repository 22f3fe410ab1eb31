import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { TEST_ADAPTER } from '../support/gpu.ts';

test('--out saves a run that --compare reads, and a comparison as CSV', async () => {
  const path = scratchFolder();
  const adapter = TEST_ADAPTER ? ['--adapter', TEST_ADAPTER] : [];
  const report = await runJson(
    'bench --quick --kernels noise --sizes 64 --out',
    path('run.json'),
    ...adapter,
  );
  expect(JSON.parse(readFileSync(path('run.json'), 'utf8'))).toEqual(report);

  await run('bench --compare', path('run.json'), path('run.json'), '--out', path('same.csv'));
  const lines = readFileSync(path('same.csv'), 'utf8').trimEnd().split('\n');
  const { median } = report.rows.at(-1);
  expect(lines[0]).toBe('kernel,variant,size,unit,first,second,ratio,withinSpread');
  expect(lines.at(-1)).toBe(`noise,threefry,64,Mfacet/s,${median},${median},1,true`);
});
