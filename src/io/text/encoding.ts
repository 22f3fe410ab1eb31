import { detect } from 'jschardet';

const ENCODINGS = ['utf-8', 'utf-16-le', 'utf-16-be', 'windows-1252'];
/** More than jschardet looks at, so that it knows that the last character may be cut. */
const SAMPLE_BYTES = 2 ** 18;
const [TAB, LETTER_A] = [9, 65];

/** The one place where bytes become text. */
export function decoderFor(bytes: Uint8Array): TextDecoder {
  // jschardet knows UTF-16 by its letters, and a table has few. So it is shown digits and separators as letters.
  const sample = Uint8Array.from(bytes.subarray(0, SAMPLE_BYTES), (byte) =>
    byte >= TAB ? Math.max(byte, LETTER_A) : byte,
  );
  return new TextDecoder(detect(sample, { detectEncodings: ENCODINGS }).encoding?.replace('16-', '16'));
}

export function decodeText(bytes: Uint8Array): string {
  return decoderFor(bytes).decode(bytes);
}
