import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { savedRun } from '../support/bench.ts';
import { run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

const TEXT = 'a\u001b[2J\u009b2J\r\u007f\u202eb';
const CONTROL = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;

test("no output passes on a file's control characters, and JSON still holds them", async () => {
  const path = scratchFolder({ 'run.json': savedRun(TEXT, { [TEXT]: 1 }) });
  const shard = await runJson('simulate --size 64 --patches 2 --roughness 1');
  writeFileSync(
    path('shard.json'),
    JSON.stringify({ ...shard, backend: { ...shard.backend, adapter: TEXT } }),
  );
  const compare = ['bench', '--compare', path('run.json'), path('run.json')];
  for (const words of [['merge', path('shard.json')], compare, ['analyze', TEXT]]) {
    for (const form of ['', '--csv', '--json']) {
      const { stdout, stderr } = await run('', ...words, ...(form ? [form] : []));
      expect(stdout + stderr).not.toMatch(CONTROL);
    }
  }
  for (const name of ['out.csv', 'out.json']) {
    await run('', ...compare, '--out', path(name));
    expect(readFileSync(path(name), 'utf8')).not.toMatch(CONTROL);
  }
  expect((await runJson('merge', path('shard.json'))).backend.adapter).toBe(TEXT);
});
