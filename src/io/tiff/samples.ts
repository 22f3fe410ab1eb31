// The samples of one TIFF image, gathered from its strips or tiles in the order that it stores them.
import { InputError } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { GridSize } from '../../physics/math/grid.ts';
import { bitsAt, VALUE_TYPES, viewOf } from '../binary/bytes.ts';
import { checkSize, damaged, inColour, truncated } from '../raster.ts';
import { compressionOf, type Compression } from './compression.ts';
import type { Directory } from './directory.ts';

const [DIFFERENCES, FLOAT_DIFFERENCES] = [2, 3];

/** A block is a strip or a tile. */
interface Layout extends GridSize {
  bits: number;
  bands: number;
  /** The bands in each block: all of them, or one where each has its own plane. */
  interleaved: number;
  blockWidth: number;
  blockHeight: number;
  rowBytes: number;
  compression: Compression;
  blocks: Block[];
}

interface Block {
  left: number;
  top: number;
  /** Those that lie within the image. */
  rows: number;
  firstBand: number;
  /** Empty for a block that a sparse file leaves out. */
  packed: Uint8Array;
}

/** Proves that the file can hold what its tags promise. */
function layoutOf(image: Directory): Layout {
  const [nx, ny] = [image.number('width') ?? 0, image.number('height') ?? 0];
  checkSize(nx, ny);
  const [bits, bands] = [image.number('bitsPerSample') ?? 1, image.number('samplesPerPixel') ?? 1];
  if (![1, 2, 3, 4].includes(bands) || image.numbers('bitsPerSample').some((other) => other !== bits)) {
    throw new InputError(`it has ${bands} bands. Keep the heights alone, with gdal_translate -b 1.`);
  }
  const interleaved = image.number('planarConfiguration') === 2 ? 1 : bands;
  const blockWidth = image.number('tileWidth') ?? nx;
  const blockHeight = image.number('tileHeight') ?? Math.min(image.number('rowsPerStrip') || ny, ny);
  const [across, down] = [Math.ceil(nx / blockWidth), Math.ceil(ny / blockHeight)];
  const isWhole = [blockWidth, blockHeight].every((side) => Number.isInteger(side) && side > 0);
  if (!isWhole || across * blockWidth * down * blockHeight > 4 * LIMITS.samples) {
    throw damaged(`its tiles are ${blockWidth} × ${blockHeight}`);
  }

  const kind = image.number('tileOffsets') === undefined ? 'strip' : 'tile';
  const [offsets, sizes] = [image.numbers(`${kind}Offsets`), image.numbers(`${kind}ByteCounts`)];
  const count = (across * down * bands) / interleaved;
  if (offsets.length !== count || sizes.length !== count) {
    throw damaged(
      `${nx} × ${ny} samples need ${count} ${kind}s, and it lists ${Math.min(offsets.length, sizes.length)}`,
    );
  }
  const compression = compressionOf(image.number('compression') ?? 1);
  const rowBytes = Math.ceil((blockWidth * interleaved * bits) / 8);
  const blocks = Array.from(offsets, (offset, n): Block => {
    const top = (Math.floor(n / across) % down) * blockHeight;
    const rows = Math.min(blockHeight, ny - top);
    const isLeftOut = offset === 0 && sizes[n] === 0;
    if (
      offset + sizes[n] > image.file.length ||
      (!isLeftOut && sizes[n] * compression.ratio < rows * rowBytes)
    ) {
      throw truncated(`it does not hold all of its ${nx} × ${ny} samples`);
    }
    // No compression doubles its input, so the work stays in step with the image even where blocks overlap.
    const packed = image.file.subarray(offset, offset + Math.min(sizes[n], 2 * blockHeight * rowBytes + 256));
    return { left: (n % across) * blockWidth, top, rows, firstBand: Math.floor(n / (across * down)), packed };
  });
  return { nx, ny, bits, bands, interleaved, blockWidth, blockHeight, rowBytes, compression, blocks };
}

/** Each integer is the difference from the same band of the pixel before. Adding by bytes suits any width. */
function sumIntegers(row: Uint8Array, width: number, interleaved: number, isLittleEndian: boolean): void {
  const stride = width * interleaved;
  for (let sample = stride; sample < row.length; sample += width) {
    for (let byte = 0, sum = 0; byte < width; byte++) {
      const at = sample + (isLittleEndian ? byte : width - 1 - byte);
      sum = (sum >> 8) + row[at] + row[at - stride];
      row[at] = sum;
    }
  }
}

/** The row holds the highest byte of every float, then the next, and so on, all as differences. */
function sumFloats(row: Uint8Array, width: number, interleaved: number, isLittleEndian: boolean): void {
  const [planes, count] = [row.slice(), row.length / width];
  for (let at = interleaved; at < planes.length; at++) planes[at] += planes[at - interleaved];
  for (let byte = 0; byte < width; byte++) {
    const place = isLittleEndian ? width - 1 - byte : byte;
    for (let n = 0; n < count; n++) row[n * width + place] = planes[byte * count + n];
  }
}

/** Gives a function that takes a row of a block, and gives its samples by index. */
function rowDecoder(image: Directory, layout: Layout): (row: Uint8Array) => (index: number) => number {
  const { bits, interleaved, compression } = layout;
  const { isLittleEndian } = image;
  const kind = { 1: 'u', 2: 'i', 3: 'f', 4: 'u' }[image.number('sampleFormat') ?? 1];
  const read = VALUE_TYPES.get(`${kind}${bits / 8}`);
  const predictor = (compression.predicts && image.number('predictor')) || 1;
  const isPacked = kind === 'u' && bits >= 1 && bits < 16 && predictor === 1;
  if (!(read || isPacked) || predictor > FLOAT_DIFFERENCES || image.number('fillOrder') === 2) {
    throw new InputError(
      `its ${bits}-bit samples are of a kind that Roughcast does not read. Convert it with gdal_translate -ot Float32.`,
    );
  }
  return (row) => {
    if (!read) return (index) => bitsAt(row, index * bits, bits);
    if (predictor === DIFFERENCES) sumIntegers(row, bits / 8, interleaved, isLittleEndian);
    if (predictor === FLOAT_DIFFERENCES) sumFloats(row, bits / 8, interleaved, isLittleEndian);
    const view = viewOf(row);
    return (index) => read(view, (index * bits) / 8, isLittleEndian);
  };
}

/** One value for each pixel: NaN where alpha is 0, and `missing` in the blocks that are left out. */
export function readSamples(image: Directory, missing: number): GridSize & { values: Float64Array } {
  const layout = layoutOf(image);
  const { nx, ny, bands, interleaved, blockWidth, blockHeight, rowBytes, compression } = layout;
  const decodeRow = rowDecoder(image, layout);
  const alphaBand = bands > 1 && [1, 2].includes(image.numbers('extraSamples').at(-1) ?? 0) ? bands - 1 : -1;
  const values = new Float64Array(nx * ny).fill(missing);
  // Colour under a transparent pixel does not count, and alpha may come last.
  const differs = new Uint8Array(bands > 1 ? nx * ny : 0);

  for (const { left, top, rows, firstBand, packed } of layout.blocks) {
    if (packed.length === 0) continue;
    const bytes = compression.unpack(packed, blockHeight * rowBytes);
    if (bytes.length < rows * rowBytes) throw damaged('a strip or tile of it is incomplete');
    const columns = Math.min(blockWidth, nx - left);
    for (let j = 0; j < rows; j++) {
      const sample = decodeRow(bytes.subarray(j * rowBytes, (j + 1) * rowBytes));
      for (let place = 0, band = firstBand; place < interleaved; place++, band++) {
        for (let i = 0, n = (top + j) * nx + left; i < columns; i++, n++) {
          const value = sample(i * interleaved + place);
          if (band === 0) values[n] = value;
          else if (band !== alphaBand) differs[n] |= Number(value !== values[n]);
          else if (value === 0) values[n] = NaN;
        }
      }
    }
  }
  if (differs.some((flag, n) => flag && !Number.isNaN(values[n]))) throw inColour();
  return { nx, ny, values };
}
