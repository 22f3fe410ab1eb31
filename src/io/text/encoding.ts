// The one place where bytes become text.
import { detect } from 'jschardet';

const ENCODINGS = ['utf-8', 'utf-16', 'windows-1252'];
const CHUNK_BYTES = 2 ** 16;

/** A text, a chunk at a time, since a large file would not fit one string. Each call starts again. */
export type Chunks = () => Generator<string>;

export function chunksOf(bytes: Uint8Array): Chunks {
  const { encoding } = detect(bytes, { detectEncodings: ENCODINGS });
  // To TextDecoder, that name means only the little-endian order.
  const label = encoding === 'UTF-16' && bytes[0] === 0xfe ? 'utf-16be' : (encoding ?? 'utf-8');
  return function* () {
    const decoder = new TextDecoder(label);
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      yield decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
  };
}

export function decodeText(bytes: Uint8Array): string {
  return [...chunksOf(bytes)()].join('');
}
