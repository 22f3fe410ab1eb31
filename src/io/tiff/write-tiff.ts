// A GeoTIFF of 32-bit floats, north up, in metres on a local plane whose origin is the patch centre.
import { globals } from 'geotiff';
import { bytesOf, viewOf } from '../binary/bytes.ts';
import type { WritableMap } from '../raster.ts';

const HEADER_BYTES = 8;
/** Three keys: a model that is user-defined, pixels that are areas, and metres. */
const GEO_KEYS = Uint16Array.of(1, 1, 0, 3, 1024, 0, 1, 32_767, 1025, 0, 1, 1, 3076, 0, 1, 9001);
/** TIFF's field types, by the bytes in one value: text, short, long and double. */
const FIELD_TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };

type Values = Uint8Array | Uint16Array | Uint32Array | Float64Array;

const text = (value: string): Uint8Array => new TextEncoder().encode(`${value}\0`);

/** The directory, for the offset `start`, and then the values that do not fit in it. */
function directoryChunks(fields: [globals.TagName, Values][], start: number): Uint8Array[] {
  const table = new Uint8Array(2 + 12 * fields.length + 4);
  const [view, chunks]: [DataView, Uint8Array[]] = [viewOf(table), [table]];
  let end = start + table.length;
  view.setUint16(0, fields.length, true);
  for (const [n, [tag, values]] of fields.entries()) {
    const at = 2 + 12 * n;
    view.setUint16(at, globals.tags[tag], true);
    view.setUint16(at + 2, FIELD_TYPES[values.BYTES_PER_ELEMENT], true);
    view.setUint32(at + 4, values.length, true);
    if (values.byteLength <= 4) table.set(bytesOf(values), at + 8);
    else {
      view.setUint32(at + 8, end, true);
      // Every offset must be even.
      chunks.push(bytesOf(values), new Uint8Array(values.byteLength % 2));
      end += values.byteLength + (values.byteLength % 2);
    }
  }
  return chunks;
}

export function writeTiff({ nx, ny, dx, dy, heights }: WritableMap): Uint8Array[] {
  const samples = new Float32Array(nx * ny);
  for (let j = 0; j < ny; j++) samples.set(heights.subarray(j * nx, (j + 1) * nx), (ny - 1 - j) * nx);
  // In the order of their numbers, as the format requires.
  const fields: [globals.TagName, Values][] = [
    ['ImageWidth', Uint32Array.of(nx)],
    ['ImageLength', Uint32Array.of(ny)],
    ['BitsPerSample', Uint16Array.of(32)],
    ['Compression', Uint16Array.of(1)],
    ['PhotometricInterpretation', Uint16Array.of(1)],
    ['StripOffsets', new Uint32Array(ny).map((_, row) => HEADER_BYTES + 4 * nx * row)],
    ['SamplesPerPixel', Uint16Array.of(1)],
    ['RowsPerStrip', Uint32Array.of(1)],
    ['StripByteCounts', new Uint32Array(ny).fill(4 * nx)],
    ['SampleFormat', Uint16Array.of(3)],
    ['ModelPixelScale', Float64Array.of(dx, dy, 0)],
    ['ModelTiepoint', Float64Array.of(0, 0, 0, (-nx * dx) / 2, (ny * dy) / 2, 0)],
    ['GeoKeyDirectory', GEO_KEYS],
    [
      'GDAL_METADATA',
      text('<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">m</Item></GDALMetadata>'),
    ],
    ['GDAL_NODATA', text('nan')],
  ];
  const start = HEADER_BYTES + samples.byteLength;
  return [text('II*'), bytesOf(Uint32Array.of(start)), bytesOf(samples), ...directoryChunks(fields, start)];
}
