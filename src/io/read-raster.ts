// Recognises a file by its content, and loads only the reader that it needs.
import { InputError, messageOf, quote } from '../base/diagnostics.ts';
import type { Entry } from './binary/archive.ts';
import { hasSignature } from './binary/bytes.ts';
import { damaged, type Raster, type TextHints } from './raster.ts';

/** A zip of gzips is two deep. An archive can be made to contain itself. */
const MOST_NESTING = 2;

/** A decoder's own exception means a damaged file. A reader that fails to load does not, so it stays outside. */
function decoding<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw error instanceof InputError ? error : damaged(`decoding stopped at ${quote(messageOf(error))}`);
  }
}

export async function readRaster(
  bytes: Uint8Array,
  name: string,
  hints: TextHints,
  depth: number = 0,
): Promise<Raster> {
  if (bytes.length === 0) throw new InputError('it is empty. Copy or export it again.');
  const startsWith = (...signatures: string[]): boolean =>
    signatures.some((signature) => hasSignature(bytes, signature));

  if (startsWith('\x93NUMPY')) {
    const { readNpy } = await import('./npy.ts');
    return decoding(() => readNpy(bytes));
  }
  if (startsWith('II*\0', 'MM\0*', 'II+\0', 'MM\0+')) {
    const { readTiff } = await import('./tiff/read-tiff.ts');
    return decoding(() => readTiff(bytes));
  }
  if (startsWith('\x89PNG')) {
    const { readPng } = await import('./png.ts');
    return decoding(() => readPng(bytes));
  }
  if (startsWith('PK\x03\x04', 'PK\x05\x06', '\x1f\x8b\x08')) return readArchive(bytes, name, hints, depth);
  if (hasSignature(bytes, 'ustar', 257) && bytes[99] === 0) {
    throw new InputError('it is a tar archive. Unpack it, and give the map itself.');
  }
  const { isHgt, readHgt } = await import('./hgt.ts');
  if (isHgt(bytes, name)) return readHgt(bytes, name);
  const { readText } = await import('./text/read-text.ts');
  return decoding(() => readText(bytes, hints));
}

async function readArchive(
  bytes: Uint8Array,
  name: string,
  hints: TextHints,
  depth: number,
): Promise<Raster> {
  if (depth > MOST_NESTING)
    throw new InputError('it is archives within archives. Unpack it, and give the map itself.');
  const { gzipEntry, onlyMapAmong, projectionAmong, zipEntries } = await import('./binary/archive.ts');
  const entries: Entry[] = decoding(() => (bytes[0] === 0x1f ? [gzipEntry(bytes, name)] : zipEntries(bytes)));
  const mains = entries.filter((entry) => /(^|\/)main\.xml$/i.test(entry.name));
  if (mains.length > 1) throw new InputError(`it holds ${mains.length} X3P surfaces. Zip each on its own.`);
  if (mains.length === 1) {
    const { readX3p } = await import('./x3p.ts');
    return decoding(() => readX3p(mains[0], entries));
  }
  const map = onlyMapAmong(entries);
  const [inner, projection] = decoding(() => [map.unpack(), projectionAmong(entries, map)] as const);
  return readRaster(inner, map.name, { ...hints, projection: projection ?? hints.projection }, depth + 1);
}
