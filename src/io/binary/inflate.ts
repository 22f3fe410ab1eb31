// Unpacking that stops at a known size.
import { InputError } from '../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../base/limits.ts';
import { damaged, truncated } from '../raster.ts';

/** The most bytes that one byte of Deflate can stand for. */
export const DEFLATE_RATIO = 1032;
/** A browser unpacks all of a piece before any of it can be refused. */
const PIECE_BYTES = 2 ** 16;

/** Gathers what a decoder gives, and refuses more than `most` bytes. */
export function boundedOutput(most: number): { add: (chunk: Uint8Array) => void; bytes: () => Uint8Array } {
  const bytes = new Uint8Array(most);
  let filled = 0;
  const add = (chunk: Uint8Array): void => {
    if (filled + chunk.length > most)
      throw new InputError(`it unpacks to more than the ${most} bytes that it declares. Export it again.`);
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  return { add, bytes: () => bytes.subarray(0, filled) };
}

export function checkDeclaredSize(size: number, packedSize: number): void {
  if (size > LIMITS.fileBytes)
    throw new InputError(`it is damaged, or unpacks to more than ${FILE_LIMIT}. Crop or thin it.`);
  if (size > DEFLATE_RATIO * packedSize) throw truncated(`it is too small to unpack to ${size} bytes`);
}

async function inflateWhole(packed: Uint8Array, most: number): Promise<Uint8Array> {
  const output = boundedOutput(most);
  let at = 0;
  await new ReadableStream({
    pull: (pieces) =>
      at < packed.length ? pieces.enqueue(packed.subarray(at, (at += PIECE_BYTES))) : pieces.close(),
  })
    .pipeThrough(new DecompressionStream(packed[0] === 0x1f ? 'gzip' : 'deflate'))
    .pipeTo(new WritableStream({ write: output.add }))
    .catch((error: unknown) => {
      throw error instanceof InputError
        ? error
        : damaged('its packed data are not valid, are cut short, or fail their checksum');
    });
  return output.bytes();
}

/** Deflate in zlib's or gzip's wrapping, whose checksums the platform checks. */
export function inflate(packed: Uint8Array, most: number): Promise<Uint8Array> {
  // A browser refuses the zeros that pad a strip, but up to four of them may be the stream's own.
  const first = packed.findLastIndex(Boolean) + 1;
  const ends = [0, 1, 2, 3, 4].map((zeros) => first + zeros).filter((end) => end < packed.length);
  return ends.reduce(
    (tried, end) => tried.catch(() => inflateWhole(packed.subarray(0, end), most)),
    inflateWhole(packed, most),
  );
}
