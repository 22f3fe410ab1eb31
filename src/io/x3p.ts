// X3P (ISO 25178-72): a zip of main.xml and the points. Lengths are metres, and the first row has the smallest y.
import { InputError, quote } from '../base/diagnostics.ts';
import type { Parameters } from '../parameters/schema.ts';
import { VALUE_TYPES, viewOf } from './binary/bytes.ts';
import { contentOf, elements } from './binary/xml.ts';
import type { Entry } from './binary/zip.ts';
import { checkSize, damaged, truncated, type Raster } from './raster.ts';
import { resampled } from './resample.ts';
import { decodeText } from './text/encoding.ts';

const MOST_XML_BYTES = 500e6;
const DATA_TYPES = new Map(Object.entries({ I: 'i2', L: 'i4', F: 'f4', D: 'f8' }));
/** How far a listed x or y may lie from its place on the grid, in steps. */
const GRID_TOLERANCE = 0.05;

interface Axis {
  /** Whether each point gives this coordinate. Otherwise it is the point's index times the increment. */
  isListed: boolean;
  type: string;
  increment: number | undefined;
  offset: number;
}

type FindEntry = (link: string) => Entry;

function toNumber(text: string): number {
  // Some instruments write numbers in their own locale.
  const value = text.trim() === '' ? NaN : Number(text.replace(',', '.').replace(/inf$/i, 'Infinity'));
  if (Number.isNaN(value) && !/^\s*([+-]?nan|n\/?a)?\s*$/i.test(text)) {
    throw damaged(`it has ${quote(text)} where a number belongs`);
  }
  return value;
}

function axisOf(xml: string, name: string): Axis {
  const axis = contentOf(xml, name);
  const letter = contentOf(axis, 'DataType') || 'D';
  const isListed = name === 'CZ' || contentOf(axis, 'AxisType') === 'A';
  const type = DATA_TYPES.get(letter);
  if (isListed && !type) throw damaged(`its data type, ${quote(letter)}, is none of I, L, F and D`);
  const [increment, offset] = ['Increment', 'Offset'].map((field) => toNumber(contentOf(axis, field)));
  return { isListed, type: type ?? 'f8', increment: increment || undefined, offset: offset || 0 };
}

/** One array for each of `axes`. */
async function readLinked(
  link: string,
  find: FindEntry,
  axes: Axis[],
  count: number,
): Promise<Float64Array[]> {
  const widths = axes.map(({ type }) => Number(type[1]));
  const stride = widths.reduce((sum, width) => sum + width);
  const points = find(contentOf(link, 'PointDataLink'));
  if (points.size !== count * stride) {
    throw damaged(`its ${count} points need ${count * stride} bytes, and it holds ${points.size}`);
  }
  const view = viewOf(await points.unpack());
  let start = 0;
  const columns = axes.map(({ type }, column) => {
    const [read, values] = [VALUE_TYPES.get(type)!, new Float64Array(count)];
    for (let n = 0; n < count; n++) values[n] = read(view, start + n * stride, true);
    start += widths[column];
    return values;
  });

  const validLink = contentOf(link, 'ValidPointsLink');
  if (validLink) {
    const entry = find(validLink);
    if (entry.size < count / 8 || entry.size > count / 8 + 8) {
      throw damaged(`its list of valid points has ${entry.size} bytes for ${count} points`);
    }
    const valid = await entry.unpack();
    for (const values of columns) {
      for (let n = 0; n < count; n++) if (!((valid[n >> 3] >> (n & 7)) & 1)) values[n] = NaN;
    }
  }
  return columns;
}

function readListed(list: string, axes: Axis[], count: number): Float64Array[] {
  if (list.length < count * '<Datum/>'.length) throw truncated(`it is too small to list ${count} points`);
  const columns = axes.map(() => new Float64Array(count));
  let n = 0;
  for (const { content } of elements(list, 'Datum')) {
    if (n === count) throw damaged(`it lists more than its ${count} points`);
    // Writers may give x and y even where the grid implies them.
    const fields = content.split(';').slice(-axes.length);
    for (const [column, values] of columns.entries()) values[n] = toNumber(fields[column] ?? '');
    n++;
  }
  if (n < count) throw truncated(`it lists ${n} of ${count} points`);
  return columns;
}

/** The step of listed coordinates, or NaN if they are uneven. `indexOf` gives a point's place along their axis. */
function evenStep(coordinates: Float64Array, indexOf: (n: number) => number): number | undefined {
  let [first, last] = [-1, -1];
  for (let n = 0; n < coordinates.length; n++) {
    if (Number.isNaN(coordinates[n])) continue;
    if (first < 0 || indexOf(n) < indexOf(first)) first = n;
    if (last < 0 || indexOf(n) > indexOf(last)) last = n;
  }
  if (indexOf(first) === indexOf(last)) return undefined;
  const step = (coordinates[last] - coordinates[first]) / (indexOf(last) - indexOf(first));
  const isOff = (value: number, n: number): boolean =>
    Math.abs(value - coordinates[first] - step * (indexOf(n) - indexOf(first))) >
    GRID_TOLERANCE * Math.abs(step);
  return coordinates.some(isOff) ? NaN : step;
}

export async function readX3p(main: Entry, entries: Entry[], hints: Parameters): Promise<Raster> {
  if (main.size > MOST_XML_BYTES) {
    throw new InputError('its main.xml unpacks to more than the limit of 500 MB. Save it with binary data.');
  }
  const xml = decodeText(await main.unpack());
  const [header, body] = [contentOf(xml, 'Record1'), contentOf(xml, 'Record3')];
  if (!header || !body) throw damaged('its main.xml lacks Record1 or Record3');
  if (contentOf(header, 'FeatureType') === 'PCL') {
    throw new InputError('it is a cloud of scattered points. Resample them onto an even grid.');
  }
  const matrix = contentOf(body, 'MatrixDimension');
  const [nx, ny, layers] = matrix
    ? ['SizeX', 'SizeY', 'SizeZ'].map((name) => toNumber(contentOf(matrix, name) || '1'))
    : [toNumber(contentOf(body, 'ListDimension') || '0'), 1, 1];
  checkSize(nx, ny, hints);
  if (layers > 1) throw new InputError(`it has ${layers} layers. Export the one that you want.`);

  const folder = main.name.slice(0, -'main.xml'.length);
  const find: FindEntry = (link) => {
    const path = (folder + link.replaceAll('\\', '/').replace(/^\.?\//, '')).toLowerCase();
    const entry = entries.find(({ name }) => name.toLowerCase() === path);
    if (!entry) throw damaged(`it lacks ${quote(link)}, which its main.xml names`);
    return entry;
  };
  const [x, y, z] = ['CX', 'CY', 'CZ'].map((name) => axisOf(header, name));
  const listed = [x, y, z].filter(({ isListed }) => isListed);
  const link = contentOf(body, 'DataLink');
  const columns = link
    ? await readLinked(link, find, listed, nx * ny)
    : readListed(contentOf(body, 'DataList'), listed, nx * ny);

  const stepOf = (axis: Axis, indexOf: (n: number) => number): number => {
    if (!axis.isListed) return axis.increment ?? 0;
    return (evenStep(columns[listed.indexOf(axis)], indexOf) ?? 0) * (axis.increment ?? 1);
  };
  const [stepX, stepY] = [stepOf(x, (n) => n % nx), stepOf(y, (n) => Math.floor(n / nx))];
  // Programs disagree on whether the increment applies to floats, so a unit that is given takes its place.
  const scale = hints.heightUnit && z.type.startsWith('f') ? 1 : z.increment;
  const heights = { nx, ny, values: columns.at(-1)!, heightUnit: 1, scale, offset: z.offset };
  if (Number.isNaN(stepX) && ny === 1) {
    const places = columns[0].map((place) => place * (x.increment ?? 1));
    return { ...heights, ...resampled(places, heights.values, hints) };
  }
  if (Number.isNaN(stepX + stepY))
    throw new InputError('its points are unevenly spaced. Resample them onto an even grid.');
  return {
    ...heights,
    dx: Math.abs(stepX) || null,
    dy: Math.abs(stepY) || null,
    reversed: { x: stepX < 0, y: stepY < 0 },
  };
}
