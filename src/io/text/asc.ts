// ESRI ASCII grids: a header of keywords, then rows from north to south.
import { InputError, quote } from '../../physics/diagnostics.ts';
import { looksLikeDegrees, spacingFromDegrees } from '../degrees.ts';
import { checkSize, truncated, type Raster, type WritableMap } from '../raster.ts';

const KEYWORD = /^(ncols|nrows|[xy]ll(corner|center|centre)|cellsize|d[xy]|nodata(_value)?)$/i;
const NUMBER = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|nan)$/i;

export function isAsc(text: string): boolean {
  const start = text.slice(0, 1000);
  return /^\s*ncols\s/im.test(start) && /^\s*nrows\s/im.test(start);
}

function toNumber(word: string): number {
  if (!NUMBER.test(word))
    throw new InputError(`it has ${quote(word)} where a number belongs. Correct or remove it.`);
  return Number(word);
}

/** `projection` is the text of the .prj file beside it, if there is one. */
export function readAsc(text: string, projection?: string): Raster {
  const words = text.matchAll(/\S+/g);
  const next = (): string | undefined => words.next().value?.[0];
  const header = new Map<string, number>();
  let word = next();
  for (; word !== undefined && KEYWORD.test(word); word = next()) {
    header.set(word.toLowerCase().replace('centre', 'center').replace('_value', ''), toNumber(next() ?? ''));
  }
  const [nx, ny] = [header.get('ncols'), header.get('nrows')];
  if (nx === undefined || ny === undefined) {
    throw new InputError(`it has ${quote(word)} where ncols or nrows belongs. Remove that line.`);
  }
  checkSize(nx, ny);
  if (2 * nx * ny > text.length) throw truncated(`it is too small to hold ${nx} × ${ny} values`);

  const values = new Float64Array(nx * ny);
  for (let n = 0; n < values.length; n++, word = next()) {
    if (word === undefined) throw truncated(`it holds ${n} of ${values.length} values`);
    values[(ny - 1 - Math.floor(n / nx)) * nx + (n % nx)] = toNumber(word);
  }
  if (word !== undefined)
    throw new InputError(`it holds more than ${nx} × ${ny} values. Correct ncols and nrows.`);
  return {
    nx,
    ny,
    values,
    heightUnit: null,
    nodata: header.get('nodata'),
    ...spacingOf(header, ny, projection),
  };
}

function spacingOf(header: Map<string, number>, ny: number, projection?: string): Pick<Raster, 'dx' | 'dy'> {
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

export function writeAsc({ nx, ny, dx, dy, heights }: WritableMap): Uint8Array[] {
  const [west, centredSouth] = [(-nx * dx) / 2, (-ny * dy) / 2];
  // A corner that is no latitude keeps a cell of 1/1200 m from being read back as 3 arc-seconds.
  const south = looksLikeDegrees(west, centredSouth, dy) ? 1000 : centredSouth;
  const cell = dx === dy ? `cellsize ${dx}` : `dx ${dx}\ndy ${dy}`;
  const encoder = new TextEncoder();
  const chunks = [
    encoder.encode(`ncols ${nx}\nnrows ${ny}\nxllcorner ${west}\nyllcorner ${south}\n${cell}\n`),
  ];
  for (let j = ny - 1; j >= 0; j--) {
    const row = Array.from(heights.subarray(j * nx, (j + 1) * nx), (height) => height.toPrecision(9));
    chunks.push(encoder.encode(`${row.join(' ')}\n`));
  }
  return chunks;
}
