// Recognises a file by its content, and loads only the reader that it needs.
import { InputError, messageOf, quote } from '../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../base/limits.ts';
import { bytesIn, hasSignature, sizeOfSource } from './binary/bytes.ts';
import type { Sidecars } from './file-names.ts';
import { damaged, type Hints, type Raster, type Source } from './raster.ts';

/** A zip of gzips is two deep. An archive can be made to contain itself. */
const MOST_NESTING = 2;

/** A decoder's own exception means a damaged file. A reader that fails to load does not, so it stays outside. */
export async function decoding<Result>(decode: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof RangeError)
      throw damaged('it points past its own end, as a file that is cut short does');
    throw error instanceof InputError ? error : damaged(`decoding stopped at ${quote(messageOf(error))}`);
  }
}

export async function readRaster(
  source: Source,
  name: string,
  hints: Hints,
  sidecars: Sidecars,
  depth: number = 0,
): Promise<Raster> {
  const start = await bytesIn(source, 0, 8);
  if (start.length === 0) throw new InputError('it is empty. Copy or export it again.');
  const startsWith = (...signatures: string[]): boolean =>
    signatures.some((signature) => hasSignature(start, signature));
  const isTiff = startsWith('II*\0', 'MM\0*', 'II+\0', 'MM\0+');
  if (!isTiff && sizeOfSource(source) > LIMITS.fileBytes)
    throw new InputError(`it is larger than ${FILE_LIMIT}. Crop or thin it.`);
  let read: () => Raster | Promise<Raster>;

  if (isTiff) {
    const { readTiff } = await import('./tiff/read-tiff.ts');
    read = () => readTiff(source, hints);
  } else if (startsWith('PK\x03\x04', 'PK\x05\x06', '\x1f\x8b\x08')) {
    if (depth > MOST_NESTING)
      throw new InputError('it is archives within archives. Unpack it, and give the map itself.');
    const { openArchive } = await import('./binary/archive.ts');
    const inner = await decoding(async () => openArchive(await bytesIn(source), name, hints));
    if ('bytes' in inner)
      return readRaster(inner.bytes, inner.name, inner.hints, { ...inner.sidecars, ...sidecars }, depth + 1);
    read = () => inner;
  } else {
    const bytes = await bytesIn(source);
    const { isHgt, readHgt } = await import('./hgt.ts');
    const reader = startsWith('\x93NUMPY')
      ? (await import('./npy.ts')).readNpy
      : startsWith('\x89PNG')
        ? (await import('./png.ts')).readPng
        : isHgt(bytes, name)
          ? () => readHgt(bytes, name)
          : (await import('./text/read-text.ts')).readText;
    read = () => reader(bytes, hints);
  }
  if (hints.band && !isTiff)
    throw new InputError((named) => `it is no TIFF, so it has no bands. Drop ${named('band')}.`);
  if (hints.array)
    throw new InputError((named) => `it is no .npz, so it has no named arrays. Drop ${named('array')}.`);
  const raster = await decoding(read);
  if (Object.keys(sidecars).length === 0) return raster;
  return (await import('./place/sidecars.ts')).withSidecars(raster, sidecars);
}
