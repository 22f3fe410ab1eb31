// The one place where bytes become text.
import { detect } from 'jschardet';

const ENCODINGS = ['utf-8', 'utf-16', 'windows-1252'];

/** As TextDecoder names it. */
export function encodingOf(bytes: Uint8Array): string {
  const { encoding } = detect(bytes, { detectEncodings: ENCODINGS });
  // To TextDecoder, that name means only the little-endian order.
  return encoding === 'UTF-16' && bytes[0] === 0xfe ? 'utf-16be' : (encoding ?? 'utf-8');
}

export function decodeText(bytes: Uint8Array, encoding: string = encodingOf(bytes)): string {
  // Unless it streams, Node 20 and 22 decode windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}
