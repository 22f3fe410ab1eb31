// NumPy's .npy: x runs along a row, and the first row has the smallest y.
import { InputError, quote } from '../base/diagnostics.ts';
import type { Parameters } from '../parameters/schema.ts';
import { bytesOf, joined, VALUE_TYPES, viewOf } from './binary/bytes.ts';
import { checkSize, truncated, type Raster } from './raster.ts';

const MAGIC = [0x93, ...new TextEncoder().encode('NUMPY')];

/** `sides` leaves out those of length 1, and starts with the last. */
export function npyHeader(bytes: Uint8Array): { header: string; start: number; sides: number[] } {
  if (bytes.length < 12) throw truncated('its header is incomplete');
  const view = viewOf(bytes);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  if (start > bytes.length) throw truncated('its header is incomplete');
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 4096)));

  const shape = /["']shape["']:\s*\(([\d\s,L]*)\)/.exec(header)?.[1].match(/\d+/g) ?? [];
  const sides = shape.map(Number).filter((side) => side !== 1);
  return { header, start, sides: sides.toReversed() };
}

export function readNpy(bytes: Uint8Array, hints: Parameters = {}): Raster {
  const { header, start, sides } = npyHeader(bytes);
  const view = viewOf(bytes);
  const type = /["']descr["']:\s*["']([<>|=]?)(\w+)["']/.exec(header);
  if (!type || !/shape["']:\s*\([\d\s,L]*\)/.test(header)) {
    throw new InputError(
      'its header is damaged or describes records. Save a plain 2-D array with numpy.save.',
    );
  }
  const read = VALUE_TYPES.get(type[2]);
  if (!read) throw new InputError(`its values are of type ${quote(type[2])}. Save real floats or integers.`);
  const [nx = 1, ny = 1, ...others] = sides;
  if (others.length > 0)
    throw new InputError(`its shape is (${sides.toReversed().join(', ')}). Save one 2-D slice of it.`);
  checkSize(nx, ny, hints);

  const width = Number(type[2].slice(1));
  if (start + nx * ny * width > bytes.length) {
    throw truncated(`it holds ${Math.floor((bytes.length - start) / width)} of ${nx * ny} values`);
  }
  const [stepX, stepY] = /["']fortran_order["']:\s*True/.test(header) ? [ny, 1] : [1, nx];
  const values = new Float64Array(nx * ny);
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++)
      values[j * nx + i] = read(view, start + width * (i * stepX + j * stepY), type[1] !== '>');
  }
  return { nx, ny, values };
}

/** The header, and a view of the values' own bytes. */
export function writeNpy(
  values: Float64Array | Float32Array | Uint8Array,
  shape: number[],
  isComplex?: boolean,
): Uint8Array[] {
  const type = isComplex ? '<c8' : { 8: '<f8', 4: '<f4', 1: '|u1' }[values.BYTES_PER_ELEMENT];
  const sides = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${sides}), }`;
  // The format pads the header so that the data start on a multiple of 64 bytes.
  const header = `${fields.padEnd(64 * Math.ceil((fields.length + 11) / 64) - 11)}\n`;
  const start = Uint8Array.of(...MAGIC, 1, 0, header.length & 255, header.length >> 8);
  return [joined([start, new TextEncoder().encode(header)]), bytesOf(values)];
}
