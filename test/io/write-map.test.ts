import { validateBytes } from 'gltf-validator';
import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { writerFor } from '../../src/io/write-map.ts';
import { largestDifference, range } from '../support/numbers.ts';
import { randomPatch } from '../support/surfaces.ts';

const MAP = { ...randomPatch(5, 3), dx: 0.5, dy: 2 };
const POINTS = range(15).map((n) => [((n % 5) - 2) * 0.5, (Math.floor(n / 5) - 1) * 2, MAP.heights[n]]);

const write = async (name, map) => Buffer.concat(await writerFor(name)(map));
const floatsAt = (bytes, at) => range(3).map((axis) => bytes.readFloatLE(at + 4 * axis));
const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const cross = (u, v) =>
  range(3).map((n) => u[(n + 1) % 3] * v[(n + 2) % 3] - u[(n + 2) % 3] * v[(n + 1) % 3]);
const areaVector = ([a, b, c]) => cross(minus(b, a), minus(c, a)).map((value) => value / 2);

function stlTriangles(bytes) {
  expect(bytes.length).toBe(84 + 50 * bytes.readUInt32LE(80));
  return range(bytes.readUInt32LE(80)).map((n) =>
    [1, 2, 3].map((k) => floatsAt(bytes, 84 + 50 * n + 12 * k)),
  );
}

/** Turned from glTF's y up to z up. */
function glbTriangles(bytes) {
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  const { accessors, bufferViews } = JSON.parse(bytes.subarray(20, jsonEnd));
  const [points, indices] = bufferViews.map(({ byteOffset = 0 }) => bytes.subarray(jsonEnd + 8 + byteOffset));
  const corner = (n) => {
    const [x, up, south] = floatsAt(points, 12 * indices.readUInt32LE(4 * n));
    return [x, -south, up];
  };
  return range(accessors[1].count / 3).map((n) => range(3).map((k) => corner(3 * n + k)));
}

test.each([
  ['a.tif', 1e-9, 3e-7],
  ['a.TIFF', 1e3, 3e-7],
  ['a.png', 1e-9, 2 / 65_535],
  ['a.png', 1e3, 2 / 65_535],
])('%s reads back with its spacing, at a scale of %d m', async (name, unit, tolerance) => {
  const map = { ...MAP, dx: unit / 3, dy: 7 * unit, heights: MAP.heights.map((height) => height * unit) };
  const { heights, ...rest } = await readHeightMap(await write(name, map));
  expect(rest).toEqual({ nx: 5, ny: 3, dx: map.dx, dy: map.dy, warnings: [] });
  expect(largestDifference(heights, map.heights)).toBeLessThan(tolerance * unit);
});

test.each(['a.tif', 'a.png', 'a.asc', 'a.csv', 'a.npy'])('%s keeps voids, and a flat map', async (name) => {
  const heights = new Float64Array(15).fill(0.25).with(3, NaN);
  expect((await readHeightMap(await write(name, { ...MAP, heights }))).heights).toEqual(heights);
});

test('an .asc marks its voids as GIS programs expect', async () => {
  const text = String(await write('a.asc', { ...MAP, heights: MAP.heights.with(10, NaN) }));
  expect(text).toMatch(/\nNODATA_value (\S+)\n\1 /);
  expect(text).not.toContain('NaN');
});

test.each([
  ['a.stl', stlTriangles],
  ['a.glb', glbTriangles],
])('%s has the samples as its vertices, faces up, and has holes at voids', async (name, trianglesOf) => {
  const triangles = trianglesOf(await write(name, MAP));
  expect(new Set(triangles.flat().map(String))).toEqual(new Set(POINTS.map(String)));
  expect(triangles.map((triangle) => areaVector(triangle)[2])).toEqual(Array(16).fill(0.5));
  const holed = trianglesOf(await write(name, { ...MAP, heights: MAP.heights.with(7, NaN) }));
  expect(holed).toEqual(triangles.filter((corners) => corners.every(([x, y]) => x !== 0 || y !== 0)));
});

test('the normals of an .stl are those of its facets', async () => {
  const bytes = await write('a.stl', MAP);
  for (const [n, area] of stlTriangles(bytes).map(areaVector).entries()) {
    const normal = area.map((value) => value / Math.hypot(...area));
    expect(largestDifference(floatsAt(bytes, 84 + 50 * n), normal)).toBeLessThan(1e-6);
  }
});

test.each([
  ['whole', MAP],
  ['nanometre, holed', { ...randomPatch(9, 6, 7), dx: 1e-9, dy: 3e-9 }],
])('the glTF validator passes a %s .glb', async (_, map) => {
  const { issues } = await validateBytes(new Uint8Array(await write('a.glb', map)));
  expect(issues.messages).toEqual([]);
});

test('a mesh that is too large or has no area is refused', async () => {
  await expect(write('a.stl', { ...MAP, nx: 4096, ny: 4096 })).rejects.toThrow(/1\.6 GiB.*\.glb/);
  expect(() => writerFor('a.glb', { nx: 8192, ny: 4096 })).toThrow(/1\.1 GiB.*\.tif/);
  await expect(write('a.glb', { ...MAP, nx: 15, ny: 1 })).rejects.toThrow(/no area/);
});
