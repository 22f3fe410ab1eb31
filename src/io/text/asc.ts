// ESRI ASCII grids: a header of keywords, then rows from north to south.
import { InputError, quote } from '../../base/diagnostics.ts';
import { looksLikeDegrees, spacingFromDegrees } from '../degrees.ts';
import {
  checkSize,
  truncated,
  type Raster,
  type Spacing,
  type TextHints,
  type WritableMap,
} from '../raster.ts';
import { isBlank, isComment, linesOf, type Line } from './lines.ts';
import { findDecimalMark, notANumber, readNumber } from './numbers.ts';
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

/** `sample` holds the first lines of `bytes`. */
export function readAsc(bytes: Uint8Array, sample: Line[], { decimal, projection }: TextHints): Raster {
  const { header, hasCommas, next } = readHeader(sample);
  const [nx, ny] = [header.get('ncols'), header.get('nrows')];
  if (nx === undefined || ny === undefined) {
    const place = next ? ` above line ${next.number}, ${quote(next.text)}` : '';
    throw new InputError(`its header has no ${nx === undefined ? 'ncols' : 'nrows'}${place}. Correct it.`);
  }
  checkSize(nx, ny);
  if (!next || 2 * nx * ny > bytes.length) throw truncated(`it is too small to hold ${nx} × ${ny} values`);

  const rows = (): Iterable<Line> => linesOf(bytes, next.number - 1);
  // GIS programs follow the locale's decimal comma, but never group thousands.
  const mark = decimal ?? findDecimalMark(rows(), (text) => wordsOf(text, hasCommas), true);
  const values = new Float64Array(nx * ny);
  let count = 0;
  for (const { text, number } of rows()) {
    if (isBlank(text) || (count === values.length && !/^[\s"]*[+-]?\.?\d/.test(text))) continue;
    for (const word of wordsOf(text, hasCommas)) {
      const value = readNumber(word, mark);
      if (value === undefined) throw new InputError(`${notANumber(word, number)}. Correct or remove it.`);
      if (count === values.length) {
        throw new InputError(`it holds more than ${nx} × ${ny} values. Correct ncols and nrows.`);
      }
      values[(ny - 1 - Math.floor(count / nx)) * nx + (count++ % nx)] = value;
    }
  }
  if (count < values.length) throw truncated(`it holds ${count} of ${values.length} values`);
  return {
    nx,
    ny,
    values,
    heightUnit: null,
    nodata: header.get('nodata'),
    ...spacingOf(header, ny, projection),
  };
}

function spacingOf(header: Map<string, number>, ny: number, projection?: string): Spacing {
  const [dx, dy] = ['dx', 'dy'].map((name) => header.get(name) ?? header.get('cellsize'));
  if (dx === undefined || dy === undefined) return { dx: null, dy: null };
  const west = header.get('xllcorner') ?? (header.get('xllcenter') ?? NaN) - dx / 2;
  const south = header.get('yllcorner') ?? (header.get('yllcenter') ?? NaN) - dy / 2;
  const inDegrees = projection
    ? /^\s*(GEOG|Projection\s+GEOG)/i.test(projection)
    : looksLikeDegrees(west, south, dy);
  if (inDegrees) return spacingFromDegrees(dx, dy, south + (ny * dy) / 2);
  // The last unit of a projected system is that of its coordinates, which may be feet.
  const metres = Number([...(projection ?? '').matchAll(/UNIT\["[^"]*",\s*([\d.e+-]+)/gi)].at(-1)?.[1] ?? 1);
  return { dx: dx * metres, dy: dy * metres };
}

export function writeAsc(map: WritableMap): Uint8Array[] {
  const { nx, ny, dx, dy, heights } = map;
  const [west, centredSouth] = [(-nx * dx) / 2, (-ny * dy) / 2];
  // A corner that is no latitude keeps a cell of 1/1200 m from being read back as 3 arc-seconds.
  const south = looksLikeDegrees(west, centredSouth, dy) ? 1000 : centredSouth;
  const cell = dx === dy ? `cellsize ${dx}` : `dx ${dx}\ndy ${dy}`;
  const nodata = heights.includes(NaN) ? `NODATA_value ${VOID}\n` : '';
  const header = `ncols ${nx}\nnrows ${ny}\nxllcorner ${west}\nyllcorner ${south}\n${cell}\n${nodata}`;
  return [new TextEncoder().encode(header), ...rowLines(map, ' ', VOID).reverse()];
}
