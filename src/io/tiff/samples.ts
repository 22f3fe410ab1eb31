// A region of a TIFF image, through geotiff.js. Each way in which that misreads samples is mended here.
import type { GeoTIFFImage, globals, Pool } from 'geotiff';
import { InputError } from '../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../base/limits.ts';
import { VALUE_TYPES } from '../binary/bytes.ts';
import { damaged, truncated, type Region } from '../raster.ts';
import { compressionOf, type Compression } from './compression.ts';

const [DIFFERENCES, FLOAT_DIFFERENCES] = [2, 3];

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

/** Refuses what the file cannot hold, and gives the size of each strip or tile in it. */
function blockSizes(
  image: GeoTIFFImage,
  rowBytes: number,
  { ratio }: Compression,
  fileSize: number,
): number[] {
  const nx = image.getWidth();
  const ny = image.getHeight();
  const width = image.getTileWidth();
  const height = image.getTileHeight();
  if (!(width * height > 0) || (image.isTiled && rowBytes * height > LIMITS.fileBytes))
    throw damaged(`its tiles are ${width} × ${height}`);
  const kind = image.isTiled ? 'Tile' : 'Strip';
  const [offsets, sizes] = ([`${kind}Offsets`, `${kind}ByteCounts`] as const).map((tag) =>
    numbersOf(image, tag),
  );
  const [across, down] = [Math.ceil(nx / width), Math.ceil(ny / height)];
  const count = across * down * (image.planarConfiguration === 2 ? image.getSamplesPerPixel() : 1);
  if (offsets.length !== count || sizes.length !== count)
    throw damaged(`${nx} × ${ny} samples need ${count} strips or tiles, and it lists ${offsets.length}`);
  sizes.forEach((size, n) => {
    const rows = Math.min(height, ny - (Math.floor(n / across) % down) * height);
    if (offsets[n] + size > fileSize || (offsets[n] + size > 0 && !(size * ratio >= rows * rowBytes)))
      throw truncated(`it does not hold all of its ${nx} × ${ny} samples`);
  });
  if (rowBytes * height > LIMITS.fileBytes)
    throw new InputError(`its strips are past ${FILE_LIMIT}. Tile it, with gdal_translate -co TILED=YES.`);
  return sizes;
}

/** geotiff.js reads no 64-bit integers, and misplaces samples of under 16 bits that it has widened to whole bytes. */
function mendSampleTypes(image: GeoTIFFImage, predictor: number): void {
  const bits = image.getBitsPerSample();
  const kind = { 1: 'u', 2: 'i', 3: 'f', 4: 'u' }[image.getSampleFormat()];
  const isPacked = kind === 'u' && bits < 16 && bits !== 8 && predictor === 1;
  const read = VALUE_TYPES.get(`${kind}${isPacked ? Math.ceil(bits / 8) : bits / 8}`);
  const isMixed = numbersOf(image, 'BitsPerSample').some((other) => other !== bits);
  if (!read || isMixed || predictor > FLOAT_DIFFERENCES || numbersOf(image, 'FillOrder')[0] === 2)
    throw new InputError(
      `its ${bits}-bit samples are of a kind that Roughcast does not read. Convert it with gdal_translate -ot Float32.`,
    );
  const shift = isPacked && image.planarConfiguration === 1 ? Math.ceil(bits / 8) - bits / 8 : 0;
  image.getSampleFormat = () => (bits === 64 || kind === 'f' ? 3 : kind === 'i' ? 2 : 1);
  image.getReaderForSample = (band) =>
    function (this: DataView, at, isLittleEndian) {
      return read(this, at + band * shift, isPacked || isLittleEndian!);
    };
}

export function numbersOf(image: GeoTIFFImage, tag: globals.TagName): number[] {
  const value = image.fileDirectory.getValue(tag as globals.EagerTagName) ?? [];
  return Array.from(typeof value === 'object' ? (value as ArrayLike<number>) : [value], Number);
}

/**
 * One value for each pixel of a region. `valueOf` makes it from the samples of `bands`, and `missing` stands in
 * where a sparse file leaves a block out.
 */
export async function readSamples(
  image: GeoTIFFImage,
  fileSize: number,
  { i, j, nx, ny }: Region,
  bands: number[],
  valueOf: (samples: ArrayLike<number>[], n: number) => number,
  missing: number,
): Promise<Float64Array> {
  const [width, height, bits] = [image.getTileWidth(), image.getTileHeight(), image.getBitsPerSample()];
  const interleaved = image.planarConfiguration === 1 ? image.getSamplesPerPixel() : 1;
  const rowBytes = Math.ceil((width * interleaved * bits) / 8);
  const compression = compressionOf(numbersOf(image, 'Compression')[0] ?? 1);
  const predictor = (compression.predicts && numbersOf(image, 'Predictor')[0]) || 1;
  const sizes = blockSizes(image, rowBytes, compression, fileSize);
  mendSampleTypes(image, predictor);

  let rows = 0;
  const sum = predictor === DIFFERENCES ? sumIntegers : sumFloats;
  // geotiff.js undoes the predictors only in little-endian files, and for integers of up to 32 bits.
  const decode = async (packed: ArrayBuffer): Promise<ArrayBufferLike> => {
    const bytes = new Uint8Array(rowBytes * height);
    const unpacked = await compression.unpack(new Uint8Array(packed), bytes.length);
    if (unpacked.length < rows * rowBytes) throw damaged('a strip or tile of it is incomplete');
    bytes.set(unpacked.subarray(0, bytes.length));
    for (let at = 0; predictor > 1 && at < bytes.length; at += rowBytes)
      sum(bytes.subarray(at, at + rowBytes), bits / 8, interleaved, image.littleEndian);
    return bytes.buffer;
  };
  const pool = { bindParameters: () => ({ decode }) } as unknown as Pool;
  const [across, down] = [Math.ceil(image.getWidth() / width), Math.ceil(image.getHeight() / height)];
  const values = new Float64Array(nx * ny).fill(missing);
  // Block by block, since geotiff.js would hold them all at once, and fill those that are left out with 0.
  for (let top = j - (j % height); top < j + ny; top += height) {
    rows = Math.min(height, image.getHeight() - top);
    for (let left = i - (i % width); left < i + nx; left += width) {
      if (!sizes[((interleaved > 1 ? 0 : bands[0] * down) + top / height) * across + left / width]) continue;
      const window = [
        Math.max(i, left),
        Math.max(j, top),
        Math.min(i + nx, left + width),
        Math.min(j + ny, top + height),
      ];
      const samples = await image.readRasters({ window, samples: bands, pool });
      for (let y = window[1], n = 0; y < window[3]; y++) {
        for (let x = window[0]; x < window[2]; x++) values[(y - j) * nx + x - i] = valueOf(samples, n++);
      }
    }
  }
  return values;
}
