import { detect } from 'jschardet';

const ENCODINGS = ['utf-8', 'utf-16', 'windows-1252'];

/** The one place where bytes become text. */
export function decoderFor(bytes: Uint8Array): TextDecoder {
  return new TextDecoder(detect(bytes, { detectEncodings: ENCODINGS }).encoding ?? undefined);
}

export function decodeText(bytes: Uint8Array): string {
  return decoderFor(bytes).decode(bytes);
}
