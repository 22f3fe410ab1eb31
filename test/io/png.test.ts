import { deflateSync } from 'node:zlib';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { expectUnreadable, northUp, pngBytes, warningCodes } from '../support/binary-files.ts';

const ROWS = [
  [1, 2, 3],
  [0, 200, 1],
];
const mapRows = (change) => ROWS.map((row) => row.map(change));
const [DEEP, WITH_VOID] = [mapRows((h) => 300 * h), mapRows((h) => (h === 2 ? NaN : h))];
const PALETTE = { PLTE: [9, 9, 9, 70, 70, 70, 255, 0, 0], tRNS: [255, 255, 0] };

test.each([
  ['8-bit grey', pngBytes(ROWS), ROWS],
  ['16-bit grey', pngBytes(DEEP, { depth: 16 }), DEEP],
  [
    'grey and alpha',
    pngBytes(
      mapRows((h) => [h, h === 2 ? 0 : 9]),
      { colourType: 4 },
    ),
    WITH_VOID,
  ],
  ['a transparent level', pngBytes(ROWS, { chunks: { tRNS: [0, 2] } }), WITH_VOID],
  [
    'grey stored as colour',
    pngBytes(
      mapRows((h) => Array(3).fill(300 * h)),
      { colourType: 2, depth: 16 },
    ),
    DEEP,
  ],
  [
    'colour only where it is clear',
    pngBytes(
      mapRows((h) => (h === 2 ? [9, 0, 0, 0] : [h, h, h, 255])),
      { colourType: 6 },
    ),
    WITH_VOID,
  ],
  [
    'a 2-bit palette',
    pngBytes([[0b00_01_10_00], [0b01_01_00_00]], { colourType: 3, depth: 2, size: [3, 2], chunks: PALETTE }),
    [
      [9, 70, NaN],
      [70, 70, 9],
    ],
  ],
  [
    'interlacing',
    encode(
      { width: 3, height: 2, channels: 1, depth: 16, data: Uint16Array.from(DEEP.flat()) },
      { interlace: 'Adam7' },
    ),
    DEEP,
  ],
  ['past a broken colour profile', pngBytes(ROWS, { chunks: { iCCP: 'p\0\0junk' } }), ROWS],
])('reads %s, with the top row to the north', async (_, bytes, rows) => {
  const map = await readHeightMap(bytes);
  expect(map).toMatchObject({ nx: 3, ny: 2, dx: null, dy: null, heights: northUp(rows) });
  expect(warningCodes(map)).toEqual(['height-unit-assumed']);
});

test.each([
  [
    'colour',
    pngBytes(
      mapRows((h) => [h, h, 1]),
      { colourType: 2 },
    ),
    /colour picture/,
  ],
  [
    'a colour palette',
    pngBytes([[0, 2]], { colourType: 3, chunks: { PLTE: PALETTE.PLTE } }),
    /colour picture/,
  ],
  ['a size past the limit', pngBytes(ROWS, { size: [1e5, 1e5] }), /limit/],
  ['a size past the file', pngBytes(ROWS, { size: [4096, 4096] }), /too small/],
  ['a missing row', pngBytes(ROWS, { size: [3, 3] }), /8 of 12 bytes/],
  ['data that inflate too far', pngBytes(ROWS, { data: deflateSync(Buffer.alloc(1e6)) }), /unpacks to more/],
  ['a changed width', pngBytes(ROWS).fill(7, 19, 20), /8 of 16 bytes/],
  ['a changed scale', pngBytes(ROWS, { chunks: { tEXt: 'Height scale (m)\x002' } }).fill('3', 58, 59), /CRC/],
  ['an unknown filter', pngBytes(ROWS, { data: deflateSync(Buffer.alloc(8, 9)) }), /damaged/],
])('refuses %s', (_, bytes, message) => expectUnreadable(bytes, message));
