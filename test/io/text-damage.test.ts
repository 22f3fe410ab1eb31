import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { ascText } from '../support/files.ts';
import { randomValues, range, SEEDED } from '../support/numbers.ts';
import { pointsOf, tableText } from '../support/text.ts';

const ROWS = range(4).map((j) => Array.from(randomValues(5, j + 1), (value) => value.toFixed(3)));
const FILES = {
  asc: ascText(ROWS, { NODATA_value: -9999 }),
  matrix: `# Channel: Z\n# Width: 5 µm\n# Height: 4 µm\n# Value units: nm\n${tableText(ROWS, '\t')}`,
  axes: tableText([['y/x', 0, 2, 4, 6, 8], ...ROWS.map((row, j) => [j, ...row])], ';').replaceAll('.', ','),
  points: `"x (mm)","y (mm)","z (um)"\n${tableText(
    pointsOf(
      ROWS,
      (i) => i / 2,
      (j) => j,
    ),
  )}`,
  profile: Buffer.from(
    `\uFEFFTrace\r\n${tableText(
      ROWS.flat().map((z, n) => [n / 4, z]),
      ' ',
    )}`,
    'utf16le',
  ),
  column: ROWS.flat().join('\n').replaceAll('.', ','),
};

const place = fc.nat(2000);
const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 2 }),
  fc.constantFrom(...'\n\t ,;."#-e0', 'NaN', 'e308', '1e999', '\n\n').map((text) => Buffer.from(text)),
);
const edits = fc.array(fc.tuple(place, fc.nat(12), insertion), { minLength: 1, maxLength: 4 });
const flags = fc.record(
  {
    layout: fc.constantFrom('matrix', 'axes', 'points', 'profile'),
    decimal: fc.constantFrom('point', 'comma'),
  },
  { requiredKeys: [] },
);

/** 'read' for a usable map, 'refused' for a one-line message, and otherwise what is wrong. */
async function outcome(bytes, options) {
  try {
    const { nx, ny, dx, dy, heights } = await readHeightMap(bytes, options);
    const isUsable =
      heights.length === nx * ny &&
      heights.every((height) => Math.abs(height) !== Infinity) &&
      [dx, dy].every((step) => step === null || (step > 0 && step < Infinity));
    return isUsable ? 'read' : `unusable: ${nx} × ${ny}, ${dx} by ${dy}`;
  } catch (error) {
    return error.name === 'InputError' && !/\n|undefined/.test(error.message) ? 'refused' : error.stack;
  }
}

describe.each(Object.entries(FILES))('%s', (_, content) => {
  const bytes = Buffer.from(content);
  const check = (property) => fc.assert(property, { ...SEEDED, numRuns: 200 });

  test('is read whole, and read or refused when cut short', async () => {
    expect(await outcome(bytes)).toBe('read');
    await check(
      fc.asyncProperty(place, flags, async (end, options) => {
        expect(await outcome(bytes.subarray(0, end % bytes.length), options)).toMatch(/^(read|refused)$/);
      }),
    );
  });

  test('is read or refused when corrupted', async () => {
    const edited = (file, [at, cut, added]) =>
      Buffer.concat([file.subarray(0, at % file.length), added, file.subarray((at % file.length) + cut)]);
    await check(
      fc.asyncProperty(edits, flags, async (changes, options) => {
        expect(await outcome(changes.reduce(edited, bytes), options)).toMatch(/^(read|refused)$/);
      }),
    );
  });
});
