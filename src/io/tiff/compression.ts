// TIFF's lossless compressions. geotiff.js's own decoders unpack without limit, and its LERC drops the voids.
// None of these writes past the size of a block, whatever its input.
import { Decompress } from 'fzstd';
import Lerc from 'lerc';
import { InputError } from '../../base/diagnostics.ts';
import { bitsAt, bytesOf, hasSignature, joined, viewOf } from '../binary/bytes.ts';
import { boundedOutput, DEFLATE_RATIO, inflate } from '../binary/inflate.ts';
import { damaged } from '../raster.ts';

export interface Compression {
  /** The most bytes that one packed byte can stand for. */
  ratio: number;
  /** Whether the predictor tag applies. */
  predicts: boolean;
  /** Up to `size` bytes. */
  unpack(packed: Uint8Array, size: number): Uint8Array | Promise<Uint8Array>;
}

const [CLEAR, END, FIRST_CODE, CODES] = [256, 257, 258, 4096];
/** Where each LZW string first appeared in the output. String k ends on the first byte of string k + 1. */
const starts = new Int32Array(CODES + 1);

function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let [length, next, width] = [0, FIRST_CODE, 9];
  for (let bit = 0; bit + width <= 8 * packed.length && length < size;) {
    const code = bitsAt(packed, bit, width);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      [next, width] = [FIRST_CODE, 9];
      continue;
    }
    if (code >= next) throw damaged('its LZW data are not valid');
    if (next <= CODES) starts[next++] = length;
    if (code < CLEAR) bytes[length++] = code;
    else for (let from = starts[code]; from <= starts[code + 1]; from++) bytes[length++] = bytes[from];
    if (next === 1 << width && width < 12) width++;
  }
  return bytes.subarray(0, length);
}

function unpackBits(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  for (let at = 0; at + 1 < packed.length && length < size;) {
    const code = packed[at++];
    if (code < 128) {
      for (const end = Math.min(at + code + 1, packed.length); at < end;) bytes[length++] = packed[at++];
    } else if (code > 128) {
      bytes.fill(packed[at++], length, (length += 257 - code));
    }
  }
  return bytes.subarray(0, length);
}

/** The first frame, under a header whose window is no larger than `size` needs: fzstd allocates it on trust. */
function boundedFrame(packed: Uint8Array, size: number): Uint8Array {
  if (!hasSignature(packed, '\x28\xb5\x2f\xfd')) throw damaged('its ZSTD data are not valid');
  const flags = packed[4];
  const hasWindow = !(flags & 32);
  const start = (hasWindow ? 6 : 5) + [0, 1, 2, 4][flags & 3] + [hasWindow ? 0 : 1, 2, 4, 8][flags >> 6];
  let end = start;
  for (let isLast = false; !isLast && end < packed.length;) {
    const header = packed[end] | (packed[end + 1] << 8) | (packed[end + 2] << 16);
    isLast = (header & 1) === 1;
    end += 3 + ((header & 6) === 2 ? 1 : header >> 3);
  }
  const enough = 8 * Math.max(0, Math.ceil(Math.log2(size)) - 10);
  const window = hasWindow ? Math.min(packed[5], enough) : enough;
  return joined([packed.subarray(0, 4), Uint8Array.of(0, window), packed.subarray(start, end)]);
}

function unpackZstd(packed: Uint8Array, size: number): Uint8Array {
  const output = boundedOutput(size);
  new Decompress(output.add).push(boundedFrame(packed, size), true);
  return output.bytes();
}

async function unpackLerc(packed: Uint8Array, size: number): Promise<Uint8Array> {
  // It may lie inside Deflate or ZSTD, and is then at worst a little longer than the samples.
  const most = 2 * size + 1024;
  const blob = hasSignature(packed, 'Lerc2')
    ? packed
    : packed[0] === 0x28
      ? unpackZstd(packed, most)
      : await inflate(packed, most);
  // The decoder allocates the rows, columns and bands of the header on trust.
  const [version, , rows, columns, bands] = [0, 1, 2, 3, 4].map((n) =>
    viewOf(blob).getUint32(6 + 4 * n, true),
  );
  if (!hasSignature(blob, 'Lerc2') || version < 3 || rows * columns * (version > 3 ? bands : 1) > size)
    throw damaged('its LERC data are not valid');
  const block = Lerc.decode(new Uint8Array(blob).buffer, { returnPixelInterleavedDims: true });
  const { mask, dimCount } = block;
  const [samples] = block.pixels;
  mask?.forEach((isValid, n) => isValid || samples.fill(NaN, n * dimCount, (n + 1) * dimCount));
  return bytesOf(samples);
}

const DEFLATE: Compression = { ratio: DEFLATE_RATIO, predicts: true, unpack: inflate };

const COMPRESSIONS: Record<number, Compression | undefined> = {
  1: { ratio: 1, predicts: false, unpack: (packed) => packed },
  5: { ratio: CODES, predicts: true, unpack: unpackLzw },
  8: DEFLATE,
  32_773: { ratio: 64, predicts: false, unpack: unpackBits },
  32_946: DEFLATE,
  34_887: { ratio: Infinity, predicts: false, unpack: unpackLerc },
  50_000: { ratio: 2 ** 15, predicts: true, unpack: unpackZstd },
};

export function compressionOf(code: number): Compression {
  const compression = COMPRESSIONS[code];
  if (compression) return compression;
  const name = { 6: 'JPEG', 7: 'JPEG', 34_925: 'LZMA', 50_001: 'WebP' }[code] ?? `method ${code}`;
  throw new InputError(
    `it is compressed by ${name}, which Roughcast does not read. Convert it with gdal_translate -co COMPRESS=DEFLATE.`,
  );
}
