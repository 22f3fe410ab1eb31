// Text files as programs save them, and the reader's view of them.
import { readHeightMap } from '../../src/io/read-map.ts';

export function tableText(rows, separator = ',', lineEnd = '\n') {
  return rows.map((row) => row.join(separator) + lineEnd).join('');
}

/** The x y z rows of a matrix of heights. */
export function pointsOf(matrix, x, y) {
  return matrix.flatMap((row, j) => row.map((z, i) => [x(i), y(j), z]));
}

/** The map in `text` with its heights as rows, to 12 digits so that a unit's rounding does not show. */
export async function readRows(text, options) {
  const { nx, ny, dx, dy, heights, warnings } = await readHeightMap(Buffer.from(text), options);
  const rounded = (value) => (value === null ? null : Number(value.toPrecision(12)));
  const rows = Array.from({ length: ny }, (_, j) =>
    Array.from(heights.subarray(j * nx, (j + 1) * nx), rounded),
  );
  return { rows, dx: rounded(dx), dy: rounded(dy), codes: warnings.map(({ code }) => code) };
}

export function scaled(matrix, unit) {
  return matrix.map((row) => row.map((value) => Number((value * unit).toPrecision(12))));
}
