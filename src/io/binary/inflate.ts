// Unpacking that stops at a known size.
import { Inflate } from 'pako';
import { InputError } from '../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../base/limits.ts';
import { clamp } from '../../base/numbers.ts';
import { damaged, truncated } from '../raster.ts';

/** The most bytes that one byte of Deflate can stand for. */
export const DEFLATE_RATIO = 1032;

/** Gathers what a decoder gives, and refuses more than `most` bytes. */
export function boundedOutput(most: number): { add: (chunk: Uint8Array) => void; bytes: () => Uint8Array } {
  const [bytes, filled] = [new Uint8Array(most), { size: 0 }];
  const add = (chunk: Uint8Array): void => {
    if (filled.size + chunk.length > most)
      throw new InputError(`it unpacks to more than the ${most} bytes that it declares. Export it again.`);
    bytes.set(chunk, filled.size);
    filled.size += chunk.length;
  };
  return { add, bytes: () => bytes.subarray(0, filled.size) };
}

export function checkDeclaredSize(size: number, packedSize: number): void {
  if (size > LIMITS.fileBytes)
    throw new InputError(`it is damaged, or unpacks to more than ${FILE_LIMIT}. Crop or thin it.`);
  if (size > DEFLATE_RATIO * packedSize) throw truncated(`it is too small to unpack to ${size} bytes`);
}

/** Deflate in zlib's or gzip's wrapping, with the name that a gzip stores. */
export function inflate(packed: Uint8Array, most: number): { bytes: Uint8Array; name?: string } {
  const output = boundedOutput(most);
  const stream: Inflate & { header?: { name?: string } } = Object.assign(
    new Inflate({ chunkSize: clamp(most, 64, 2 ** 16) }),
    { onData: output.add },
  );
  if (!stream.push(packed, true))
    throw damaged(
      /data check/.test(stream.msg)
        ? 'its data fail their checksum'
        : 'its packed data are not valid, or are cut short',
    );
  return { bytes: output.bytes(), name: stream.header?.name };
}
