// What users stored with version 1 must open whole, and repeat, in every later one.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { readNpzEntry } from '../../src/io/npz.ts';
import { openRoughcast, readHeightMap, writeHeightMap } from '../../src/node/index.ts';
import { readLink } from '../../src/ui/state/link.ts';
import { readTour } from '../../src/ui/tour/tour-file.ts';
import { runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { TEST_ADAPTER } from '../support/gpu.ts';

const path = (name) => fileURLToPath(new URL(`../fixtures/v1/${name}`, import.meta.url));
const bytes = (name) => readFileSync(path(name));
const json = (name) => JSON.parse(bytes(name));

const cpu = await openRoughcast({ backend: 'cpu' });
const gpu = await openRoughcast({ backend: 'gpu', adapter: TEST_ADAPTER });
afterAll(gpu.dispose);

/** A pattern for toMatchObject, in which each number may be off by `share` of itself, or by `floor`. */
function near(value, share, floor = share * 1e-3) {
  if (Number.isFinite(value))
    return expect.closeTo(value, -Math.log10(2 * Math.max(share * Math.abs(value), floor)));
  if (Array.isArray(value)) return value.map((item) => near(item, share, floor));
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item, share, floor)]));
}

/** Plan is now a part of H = B·A. */
const today = (state) => (state.view === 'plan' ? { ...state, view: 'fields', fieldsShow: 'point' } : state);

test.each(json('links.json'))('a link opens: $name', ({ link, state }) => {
  expect(readLink(link)).toMatchObject(today(state));
});

test('a tour opens', () => {
  const steps = json('tour.json').steps.map((step) => ({ ...step, state: today(step.state) }));
  expect(readTour(String(bytes('tour.json')))).toMatchObject(steps);
});

test('shards merge into the whole run, and its parameters repeat it', async () => {
  const { parameters, rows, heights, sums } = json('whole.json');
  const whole = near({ parameters, rows, heights, sums }, 1e-9);
  expect(await runJson('merge', path('shard-0.json'), path('shard-1.json'))).toMatchObject(whole);
  expect(await cpu.simulate(parameters)).toMatchObject(whole);
});

test("a hemisphere's .npz opens, and its parameters repeat its maps", async () => {
  const saved = JSON.parse(Buffer.from(await readNpzEntry(bytes('lobe.npz'), 'report', '|u1', 1e6)));
  const copy = scratchFolder()('copy.npz');
  expect(await runJson('merge', path('lobe.npz'), '--out', copy)).toMatchObject(
    near({ rows: saved.rows }, 1e-5),
  );
  const { arrays } = await cpu.simulate(saved.parameters);
  for (const name of ['meanRe', 'meanIm', 'incoherent', 'total']) {
    const mapIn = async (file) => [
      ...new Float32Array(new Uint8Array(await readNpzEntry(file, name, '<f4', 1e6)).buffer),
    ];
    const expected = near(await mapIn(bytes('lobe.npz')), 1e-5);
    expect([...arrays[name].values]).toEqual(expected);
    expect(await mapIn(readFileSync(copy))).toEqual(expected);
  }
});

test('a benchmark run opens', async () => {
  const { rows } = await runJson('bench --compare', path('bench.json'), path('bench.json'));
  expect(rows.map(({ kernel, first }) => [kernel, first])).toEqual(
    json('bench.json').rows.map(({ kernel, median }) => [kernel, median]),
  );
});

describe('a surface', () => {
  const map = json('surface.json');
  map.heights = map.heights.map((height) => height ?? NaN);

  // The heights span under 0.1 m, of which a PNG keeps 16 bits and f32 keeps 24.
  test.each([
    ['npy', 1e-15, { spacing: map.dx }],
    ['asc', 1e-8, {}],
    ['csv', 1e-8, {}],
    ['tif', 1e-8, {}],
    ['png', 1e-6, {}],
  ])('opens from .%s', async (format, metres, options) => {
    const read = await readHeightMap(bytes(`surface.${format}`), options);
    expect({ ...read, heights: [...read.heights] }).toMatchObject(near(map, 1e-12, metres));
  });

  test.each(['glb', 'stl'])('is written as the same .%s, which only other programs read', async (format) => {
    expect(Buffer.from(await writeHeightMap(map, format))).toEqual(bytes(`surface.${format}`));
  });
});

describe.each([
  ['CPU', cpu, 1e-9],
  ['GPU', gpu, 1e-4],
])('on the %s', (_, roughcast, share) => {
  test.each(json('seeds.json'))('a seed keeps its surface: $options', async ({ options, rms, heights }) => {
    const { map } = await roughcast.generate(options);
    expect([...map.heights].filter((_, n) => n % 397 === 0)).toEqual(near(heights, 0, share * rms));
  });
});
