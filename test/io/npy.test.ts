import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/diagnostics.ts';
import { readNpy, writeNpy } from '../../src/io/npy.ts';
import { readHeightMap } from '../../src/io/read-map.ts';
import { npyBytes } from '../support/files.ts';
import { SEEDED } from '../support/numbers.ts';

const VALUES = [1, 2, 3, 4, 5, 6];
const NEGATIVE = VALUES.map((value) => -value);
const doubles = Float64Array.from(VALUES);
const shape = '(2, 3)';

test.each([
  ['<f8', doubles, VALUES],
  ['>f8', Buffer.from(doubles.slice().buffer).swap64(), VALUES],
  ['<f4', Float32Array.from(NEGATIVE), NEGATIVE],
  ['<f2', Uint16Array.of(0x3c00, 0xc000, 0x3800, 0x7bff, 1, 0x7e00), [1, -2, 0.5, 65_504, 2 ** -24, NaN]],
  ['|i1', Int8Array.from(NEGATIVE), NEGATIVE],
  ['>i2', Buffer.from(Int16Array.from(NEGATIVE).buffer).swap16(), NEGATIVE],
  ['<i4', Int32Array.from(NEGATIVE), NEGATIVE],
  ['<i8', BigInt64Array.from(NEGATIVE, BigInt), NEGATIVE],
  ['<u2', Uint16Array.from(NEGATIVE), NEGATIVE.map((value) => value + 2 ** 16)],
])('reads type %s', (descr, data, expected) => {
  const raster = readNpy(npyBytes(data, { descr, shape }));
  expect(raster).toMatchObject({ nx: 3, ny: 2, values: Float64Array.from(expected) });
});

test.each([
  [{ shape, fortran: true }, 3, 2, [1, 3, 5, 2, 4, 6]],
  [{ shape, version: 2 }, 3, 2, VALUES],
  [{ shape: '(6,)' }, 6, 1, VALUES],
  [{ shape: '(1, 2, 3)' }, 3, 2, VALUES],
])('reads the layout %o', (header, nx, ny, values) => {
  expect(readNpy(npyBytes(doubles, header))).toMatchObject({ nx, ny, values: Float64Array.from(values) });
});

test.each([
  [{ shape, descr: '<c16' }, /type "c16"/],
  [{ shape: '(2, 2, 2)' }, /2-D slice/],
  [{ shape: '(0, 3)' }, /size/],
  [{ shape: '(100000, 100000)' }, /limit/],
  [{ shape: 'None' }, /header/],
])('refuses %o', (header, message) => {
  expect(() => readNpy(npyBytes(doubles, header))).toThrow(message);
});

test('a file cut at any byte is refused as bad input', async () => {
  const bytes = npyBytes(doubles, { shape });
  for (let length = 0; length < bytes.length; length++) {
    await expect(readHeightMap(bytes.subarray(0, length))).rejects.toThrow(InputError);
  }
});

test('writes the bytes that numpy.save does', () => {
  const header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }".padEnd(117);
  const expected = Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00v\x00${header}\n`, 'latin1'),
    Buffer.from(doubles.buffer),
  ]);
  expect(Buffer.concat(writeNpy(doubles, [2, 3]))).toEqual(expected);
});

test('what is written reads back exactly', () => {
  const property = fc.property(fc.float64Array({ minLength: 4 }), (values) => {
    const nx = Math.floor(values.length / 2);
    const kept = values.subarray(values.length - 2 * nx);
    expect(readNpy(Buffer.concat(writeNpy(kept, [2, nx])))).toMatchObject({ nx, ny: 2, values: kept });
  });
  fc.assert(property, SEEDED);
});
