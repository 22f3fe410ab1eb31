// ESRI ASCII grids: a header of keywords, then rows from north to south.
import { InputError, quote } from '../../base/diagnostics.ts';
import type { Parameters } from '../../parameters/schema.ts';
import { looksLikeDegrees } from '../place/placement.ts';
import { checkSize, truncated, type Raster, type WritableMap } from '../raster.ts';
import { isBlank, isComment, type Line, type Lines } from './lines.ts';
import { findDecimalMark, notANumber, readNumber, voidAdvice } from './numbers.ts';
import { rowLines } from './write-rows.ts';

const KEYWORD = /^[\s"]*(ncols|nrows|[xy]ll(?:corner|center|centre)|cellsize|d[xy]|nodata(?:_value)?)\b/i;

/** The usual −9999 could be a true depth. This is beyond any height, and within an f32. */
const VOID = '-3.4e+38';

/** Two of its own keywords are enough, so that a damaged grid is not read upside down as a matrix. */
export function isAsc(sample: Line[]): boolean {
  const keywords = sample.slice(0, 100).map(({ text }) => KEYWORD.exec(text)?.[1] ?? '');
  return keywords.filter((keyword) => /^(ncols|nrows|[xy]ll|cellsize)/i.test(keyword)).length >= 2;
}

function wordsOf(text: string, hasCommas: boolean): string[] {
  return isComment(text) ? [] : (text.match(hasCommas ? /[^\s,"]+/g : /[^\s;"]+/g) ?? []);
}

/** The header's values, and the line where the rows start. Titles above it are passed over. */
function readHeader(sample: Line[]): { header: Map<string, number>; hasCommas: boolean; next?: Line } {
  const header = new Map<string, number>();
  const start = sample.findIndex(({ text }) => KEYWORD.test(text));
  // A spreadsheet may have saved it with commas between the cells.
  const hasCommas = /^[^,\d]*,/.test(sample[start].text);
  for (const line of sample.slice(start)) {
    if (isComment(line.text)) continue;
    if (!KEYWORD.test(line.text)) return { header, hasCommas, next: line };
    const words = wordsOf(line.text.replaceAll(/[:=]/g, ' '), hasCommas);
    for (let n = 0; n < words.length; n += 2) {
      const word = words[n + 1] ?? words[n];
      const value = readNumber(word, word.includes('.') ? 'point' : 'comma');
      if (value === undefined) throw new InputError(`${notANumber(word, line.number)}. Correct it.`);
      header.set(words[n].toLowerCase().replace('centre', 'center').replace('_value', ''), value);
    }
  }
  return { header, hasCommas };
}

/** `sample` holds the first of the `lines`, which take `bytes` in all. */
export function readAsc(lines: Lines, bytes: number, sample: Line[], hints: Parameters): Raster {
  const { header, hasCommas, next } = readHeader(sample);
  const [nx, ny] = [header.get('ncols'), header.get('nrows')];
  if (nx === undefined || ny === undefined) {
    const place = next ? ` above line ${next.number}, ${quote(next.text)}` : '';
    throw new InputError(`its header has no ${nx === undefined ? 'ncols' : 'nrows'}${place}. Correct it.`);
  }
  checkSize(nx, ny, hints);
  if (!next || 2 * nx * ny > bytes) throw truncated(`it is too small to hold ${nx} × ${ny} values`);

  const rows = (): Iterable<Line> => lines(next.number - 1);
  // GIS programs follow the locale's decimal comma, but never group thousands.
  const mark = hints.decimal ?? findDecimalMark(rows(), (text) => wordsOf(text, hasCommas), true);
  const values = new Float64Array(nx * ny);
  let count = 0;
  for (const { text, number } of rows()) {
    if (isBlank(text) || (count === values.length && !/^[\s"]*[+-]?\.?\d/.test(text))) continue;
    for (const word of wordsOf(text, hasCommas)) {
      const value = readNumber(word, mark);
      if (value === undefined)
        throw new InputError(
          (named) => `${notANumber(word, number)}. ${voidAdvice(word)?.(named) ?? 'Correct or remove it.'}`,
        );
      if (count === values.length) {
        throw new InputError(`it holds more than ${nx} × ${ny} values. Correct ncols and nrows.`);
      }
      values[count++] = value;
    }
  }
  if (count < values.length) throw truncated(`it holds ${count} of ${values.length} values`);
  const nodata = header.get('nodata');
  return { nx, ny, values, nodata, reversed: { x: false, y: true }, ...placeOf(header, ny) };
}

/** The format states no unit, and by custom its cells are metres unless they look like degrees. */
function placeOf(header: Map<string, number>, ny: number): Partial<Raster> {
  const [dx, dy] = ['dx', 'dy'].map((name) => header.get(name) ?? header.get('cellsize'));
  if (!(dx! > 0 && dy! > 0)) return { dx, dy };
  const x0 = header.get('xllcorner') ?? (header.get('xllcenter') ?? NaN) - dx! / 2;
  const south = header.get('yllcorner') ?? (header.get('yllcenter') ?? NaN) - dy! / 2;
  const transform = { x0, xi: dx!, xj: 0, y0: south + ny * dy!, yi: 0, yj: -dy! };
  const unit = looksLikeDegrees({ ...transform, y0: south }) ? { degrees: 1 } : { metres: 1 };
  return { transform, system: { ...unit, isAssumed: true } };
}

export function writeAsc(map: WritableMap): Uint8Array[] {
  const { nx, ny, dx, dy, heights } = map;
  const [west, centredSouth] = [(-nx * dx) / 2, (-ny * dy) / 2];
  // A corner that is no latitude keeps a cell of 1/1200 m from being read back as 3 arc-seconds.
  const south = looksLikeDegrees({ x0: west, xi: dx, xj: 0, y0: centredSouth, yi: 0, yj: dy })
    ? 1000
    : centredSouth;
  const cell = dx === dy ? `cellsize ${dx}` : `dx ${dx}\ndy ${dy}`;
  const nodata = heights.includes(NaN) ? `NODATA_value ${VOID}\n` : '';
  const header = `ncols ${nx}\nnrows ${ny}\nxllcorner ${west}\nyllcorner ${south}\n${cell}\n${nodata}`;
  return [new TextEncoder().encode(header), ...rowLines(map, ' ', VOID).reverse()];
}
