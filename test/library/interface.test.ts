// Programs rely on all of this. The lists in test/fixtures/interface may gain lines (vitest -u), but never lose one.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { flagOf } from '../../src/base/diagnostics.ts';
import { flagsOf } from '../../src/cli/arguments.ts';
import { COMMANDS } from '../../src/cli/commands.ts';
import { BUILT_COMMAND, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { TEST_ADAPTER } from '../support/gpu.ts';
import { startServe } from '../support/serve.ts';

const stored = (name) => fileURLToPath(new URL(`../fixtures/v1/${name}`, import.meta.url));
const ADAPTER = TEST_ADAPTER ? ['--adapter', TEST_ADAPTER] : [];

function expectPinned(name, lines) {
  const text = `${[...new Set(lines)].sort().join('\n')}\n`;
  return expect(text).toMatchFileSnapshot(`../fixtures/interface/${name}.txt`);
}

function keysOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (value === null || typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, item]) => [
    `${path}.${key}`,
    ...keysOf(item, `${path}.${key}`),
  ]);
}

test('the names of the library, which are the same in browsers and in Node', async () => {
  const [node, browser] = [
    await import('../../dist/node/index.js'),
    await import('../../dist/browser/index.js'),
  ];
  expect(Object.keys(browser).sort()).toEqual(Object.keys(node).sort());
  const methods = Object.keys(await node.openRoughcast({ backend: 'cpu' })).map(
    (name) => `Roughcast.${name}`,
  );
  const declared = readFileSync('dist/types/library/shared.d.ts', 'utf8').match(
    /(?<=[{,] (type )?)\w+(?=,| })/g,
  );
  await expectPinned('library', [...Object.keys(node), ...methods, ...declared]);
});

test("every command's flags", async () => {
  const lines = [];
  for (const [name, { load }] of COMMANDS)
    lines.push(...flagsOf((await load()).command).map((flag) => `${name} ${flagOf(flag)}`));
  await expectPinned('flags', lines);
});

test("every command's JSON keys", async () => {
  const SMALL = '--size 64 --patches 2 --roughness 1 --backend cpu';
  const NEAR = '--source-range 30 --receiver-range 40 --beamwidth 8';
  const runs = [
    ['theory'],
    ['theory --rms-height 1cm'],
    ['simulate --method full-wave --size 64x1 --grazing 70 --roughness 1 --patches 2 --backend cpu'],
    ['theory --wind 3 --material sea'],
    ['simulate --size 64 --patches 2 --backend cpu --sea-state 1,2'],
    ['link'],
    ['link --method two-ray'],
    ['link --method parabolic --frequency 100MHz --range 300 --patches 2 --duration 1 --backend cpu'],
    ['link --sea-state 3 --ground sea --range 5km --rx-height 1:20:3'],
    [`simulate ${SMALL} --method kirchhoff --hemisphere --shadowing --grazing 1`],
    [`simulate ${SMALL} --method kirchhoff --material sea --backscatter --model normal`],
    [`simulate ${SMALL} ${NEAR} --shape 3 --spectrum power-law`],
    ...['density', 'bases', 'spectrum'].map((of) => [`statistics --of ${of} ${SMALL}`]),
    ['simulate --size 64 --patches 1 --method kirchhoff --backend cpu'],
    ['generate --size 64 --backend cpu --out', scratchFolder()('a.npy')],
    ['scatter --method kirchhoff --hemisphere --shadowing --backend cpu', stored('surface.tif')],
    [`scatter --method kirchhoff ${NEAR} --spacing 1cm --height-unit m --backend cpu`, stored('surface.npy')],
    ['analyze --cutoff 0.1 --backend cpu', stored('surface.tif')],
    ['merge', stored('shard-0.json'), stored('shard-1.json')],
    ['bench --quick --kernels noise --sizes 64', ...ADAPTER],
    ['bench --compare', stored('bench.json'), stored('bench.json')],
    ['doctor', ...ADAPTER],
  ];
  const reports = [['serve', await startServe(BUILT_COMMAND)]];
  for (const [line, ...more] of runs) reports.push([line.split(' ')[0], await runJson(line, ...more)]);
  expect(new Set(reports.map(([name]) => name))).toEqual(new Set(COMMANDS.keys()));

  // Which commands warn depends on the machine, so a warning's keys are pinned once for all.
  const keys = reports.flatMap(([name, report]) => [
    ...keysOf({ ...report, warnings: [] }, name),
    ...report.warnings.flatMap(Object.keys).map((key) => `*.warnings[].${key}`),
  ]);
  await expectPinned('json', keys);
});

function textIn(folder, pattern) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  return names.map((name) => readFileSync(`${folder}/${name}`, 'utf8')).join('');
}

test("the warnings' codes, each of which the manual explains", async () => {
  const codes = [
    ...textIn('src', /\.ts$/).match(/(?<=(\bwarn|\bwarning|this\.end)\(\s*')[\w-]+/g),
    ...textIn('src/study', /(checks|near-field)\.ts$/).match(/(?<=^ {2,4}'?)[a-z-]+(?='?: \()/gm),
    ...textIn('src/study/methods', /approximations\.ts$/).match(/(?<=^ +'?)(?!cost)[a-z-]+(?='?: \()/gm),
  ];
  await expectPinned('warnings', codes);
  const manual = textIn('docs', /\.md$/);
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
