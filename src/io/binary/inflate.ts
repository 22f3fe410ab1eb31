// Deflate that stops at a known size, and the checksums that fflate leaves unchecked.
import { Inflate } from 'fflate';
import { InputError } from '../../base/diagnostics.ts';
import { damaged, truncated } from '../raster.ts';
import { viewOf } from './bytes.ts';

/** The most bytes that one byte of Deflate can stand for. */
export const DEFLATE_RATIO = 1032;
/** Input goes in by slices, so output overshoots by 17 MB at most before it is stopped. */
const SLICE = 2 ** 14;
/** Longer than any block: this much input without output lies beyond the end of the stream. */
const MOST_IDLE_BYTES = 2 ** 18;

export function overflow(size: number): InputError {
  return new InputError(`it unpacks to more than the ${size} bytes that it declares. Export it again.`);
}

/** At least `least` bytes, and at most `most`. */
export function inflate(packed: Uint8Array, least: number, most: number = least): Uint8Array {
  if (least > DEFLATE_RATIO * packed.length) throw truncated(`it is too small to unpack to ${least} bytes`);
  const bytes = new Uint8Array(most);
  let [size, idle] = [0, 0];
  const stream = new Inflate((chunk) => {
    if (size + chunk.length > most) throw overflow(most);
    bytes.set(chunk, size);
    size += chunk.length;
    if (chunk.length > 0) idle = 0;
  });
  for (let at = 0; at < packed.length && idle < MOST_IDLE_BYTES; at += SLICE) {
    idle += SLICE;
    stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  }
  if (size < least) throw truncated(`it unpacks to ${size} of ${least} bytes`);
  return bytes.subarray(0, size);
}

/** Deflate in zlib's wrapping, as TIFF and PNG hold it. */
export function inflateZlib(packed: Uint8Array, least: number, most: number = least): Uint8Array {
  const bytes = inflate(packed.subarray(2), least, most);
  const [view, sum] = [viewOf(packed), adler32(bytes)];
  // Some writers leave padding after the checksum.
  for (let at = packed.length - 4; at >= 2; at--) if (view.getUint32(at) === sum) return bytes;
  throw damaged('its data fail their checksum');
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let n = 0; n < bytes.length;) {
    // 2048 bytes keep both sums within 31 bits.
    for (const end = Math.min(n + 2048, bytes.length); n < end; n++) high += low += bytes[n];
    [low, high] = [low % 65_521, high % 65_521];
  }
  return high * 65_536 + low;
}

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function checkCrc32(bytes: Uint8Array, expected: number): void {
  let crc = -1;
  for (let n = 0; n < bytes.length; n++) crc = CRC_TABLE[(crc ^ bytes[n]) & 255] ^ (crc >>> 8);
  if (~crc >>> 0 !== expected) throw damaged('its data fail their checksum');
}
