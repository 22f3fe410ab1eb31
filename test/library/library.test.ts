import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as browser from '../../src/index.ts';
import {
  InputError,
  link,
  openRoughcast,
  readHeightMap,
  theory,
  writeHeightMap,
} from '../../src/node/index.ts';
import { runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

const cpu = await openRoughcast({ backend: 'cpu' });
const HILL = { nx: 3, ny: 2, dx: 2, heights: [1, 5, 2, 4, -1, 3] };
const asJson = (value) => JSON.parse(JSON.stringify(value));

test("each function gives its command's JSON", async () => {
  const file = scratchFolder()('a.tif');
  const expectSame = async (result, line, ...more) =>
    expect(asJson(result)).toEqual(await runJson(line, ...more));
  await expectSame(theory(), 'theory');
  await expectSame(link({ seaState: 3 }), 'link --sea-state 3');
  await expectSame(
    await cpu.simulate({ size: 64, patches: 3 }),
    'simulate --size 64 --patches 3 --backend cpu',
  );

  const { map, ...generated } = await cpu.generate({ size: 64, seed: 5 });
  await expectSame(generated, 'generate --size 64 --seed 5 --backend cpu --out', file);
  const bytes = await writeHeightMap(map, 'tif');
  expect(readFileSync(file).equals(bytes)).toBe(true);

  const read = await readHeightMap(bytes.buffer);
  const { arrays, ...scattered } = await cpu.scatter(read, { hemisphere: true });
  await expectSame(scattered, 'scatter --hemisphere --backend cpu', file);
  expect(arrays.total.values).toHaveLength(arrays.total.shape.reduce((a, b) => a * b));
  await expectSame(await cpu.analyze(read), 'analyze --backend cpu', file);
});

test("any flat array serves as heights, and the caller's data is left alone", async () => {
  const expected = await cpu.scatter({ ...HILL, dy: 2 }, { wavelength: 200 });
  for (const Type of [Float32Array, Float64Array, Int16Array]) {
    const heights = Type.from(HILL.heights);
    expect(await cpu.scatter({ ...HILL, heights }, { wavelength: 200 })).toEqual(expected);
    expect([...heights]).toEqual(HILL.heights);
  }
  const bytes = await writeHeightMap(HILL, 'npy');
  const before = bytes.slice();
  expect((await readHeightMap(bytes, { heightUnit: 'mm' })).heights[1]).toBe(0.005);
  expect(bytes).toEqual(before);
});

test('an .npy needs no spacing, and any view of its bytes will do', async () => {
  const bytes = await writeHeightMap({ ...HILL, dx: undefined }, 'npy');
  for (const view of [new DataView(bytes.buffer), new Int8Array(bytes.buffer), new Uint32Array(bytes.buffer)])
    expect([...(await readHeightMap(view)).heights]).toEqual(HILL.heights);
});

test.each([
  [/must be \{ nx/, () => cpu.analyze(null)],
  [/whole numbers/, () => cpu.analyze({ ...HILL, nx: 1.5, ny: 4 })],
  [/limit of 4096²/, () => cpu.analyze({ ...HILL, nx: 5000, ny: 5000 })],
  [
    /needs 6 heights/,
    () =>
      cpu.analyze({
        ...HILL,
        heights: [
          [1, 5, 2],
          [4, -1, 3],
        ],
      }),
  ],
  [/heights\[5\] is "null"/, () => cpu.analyze({ ...HILL, heights: [1, 2, 3, 4, 5, null] })],
  [/heights\[0\] is "Infinity"/, () => cpu.analyze({ ...HILL, heights: [Infinity, 2, 3, 4, 5, 6] })],
  [/positive numbers/, () => cpu.scatter({ ...HILL, dy: 0 })],
  [/no spacing/, () => cpu.scatter({ ...HILL, dx: undefined })],
  [/Did you mean patches/, () => cpu.simulate({ pathces: 2 })],
  [/format must be one of npy/, () => writeHeightMap(HILL, 'jpg')],
  [/Uint8Array/, () => readHeightMap('hill.asc')],
  [/Did you mean backend/, () => openRoughcast({ backned: 'cpu' })],
  [/must be a GPUDevice/, () => openRoughcast({ device: null })],
  [/only one of/, () => openRoughcast({ device: {}, backend: 'cpu' })],
])('bad input is refused with %s', async (message, call) => {
  const error = await call().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('a signal gives the patches done so far', async () => {
  const stop = new AbortController();
  const seen = [];
  const onProgress = (...counts) => (seen.push(counts), stop.abort());
  const result = await cpu.simulate({ size: 64, patches: 5000 }, { signal: stop.signal, onProgress });
  expect(seen).toEqual([[result.sums.patches, 5000]]);
  expect(result.partial).toBe(true);
  expect(result.rows).toEqual((await cpu.simulate(result.parameters)).rows);
});

test("without WebGPU, the browser's entry falls back and says so, unless a GPU was asked for", async () => {
  const { backend, warnings } = await (await browser.openRoughcast()).generate({ size: 64 });
  expect([backend.kind, warnings[0].code]).toEqual(['cpu', 'no-gpu']);
  await expect(browser.openRoughcast({ backend: 'gpu' })).rejects.toThrow(/no WebGPU adapter/);
});

test('a swept rms height is echoed, from 0 up, and a typed array serves as a list', () => {
  const { rows } = theory({ model: 'normal', rmsHeight: Float64Array.of(0, 0.01) });
  expect(rows).toMatchObject([{ rmsHeight: 0, power: 1 }, { rmsHeight: 0.01 }]);
});

test.each([
  [() => cpu.simulate({}, AbortSignal.abort()), /second argument must be/],
  [() => cpu.simulate({}, { signal: true }), /second argument must be/],
  [() => cpu.simulate({}, { onprogress() {} }), /Did you mean onProgress/],
  [() => cpu.scatter(HILL, { spacing: 1 }), /Give it to readHeightMap/],
  [() => cpu.analyze(HILL, { heightUnit: 'mm' }), /Give it to readHeightMap/],
])('a misplaced argument is refused: %#', (call, message) => expect(call()).rejects.toThrow(message));

test('null is the same as no options, and what is not an object is refused', async () => {
  const calls = [
    theory,
    link,
    (options) => openRoughcast(options).then(({ dispose }) => dispose()),
    (control) => cpu.simulate({ size: 64, patches: 1 }, control),
    (options) => cpu.generate(options).then(({ statistics }) => statistics),
    (options) => cpu.scatter({ ...HILL, heights: HILL.heights.map(() => 0) }, options),
    (options) => cpu.analyze(HILL, options),
  ];
  await expect(cpu.simulate([])).rejects.toThrow(/Options must be an object/);
  for (const call of calls) {
    expect(await call(null)).toEqual(await call());
    await expect(async () => call('64')).rejects.toThrow(/Options must be an object/);
  }
});
