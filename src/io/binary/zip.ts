// Zip, through zip.js. An entry is unpacked only on request, and never past the size that it declares.
import {
  ERR_INVALID_CRC32,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  Uint8ArrayReader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { InputError, quote } from '../../base/diagnostics.ts';
import { damaged } from '../raster.ts';
import { boundedOutput, checkDeclaredSize } from './inflate.ts';

export interface Entry {
  /** Its path in the archive, with forward slashes. */
  name: string;
  /** As declared. `unpack` gives exactly this many bytes, or fails. */
  size: number;
  unpack(): Promise<Uint8Array>;
}

const [STORED, DEFLATED] = [0, 8];
/** The copies and indexes that macOS adds. */
const CLUTTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

export async function zipEntries(bytes: Uint8Array): Promise<Entry[]> {
  // Instruments write sloppy headers, and no name in them becomes a path.
  const options = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;
  const reader = new ZipReader(new Uint8ArrayReader(bytes), options);
  return (await reader.getEntries()).flatMap((entry) => {
    const [name, size] = [entry.filename.replaceAll('\\', '/'), entry.uncompressedSize];
    if (entry.directory || CLUTTER.test(name)) return [];
    const unpack = async (): Promise<Uint8Array> => {
      if (entry.encrypted || ![STORED, DEFLATED].includes(entry.compressionMethod))
        throw new InputError(
          `${quote(name)} in it is encrypted, or packed by a method other than Deflate. Unpack it, and zip it plainly.`,
        );
      checkDeclaredSize(size, entry.compressedSize);
      const output = boundedOutput(size);
      await entry.getData(new WritableStream({ write: output.add })).catch((error: Error) => {
        if (error.message === ERR_INVALID_UNCOMPRESSED_SIZE)
          throw damaged(`${quote(name)} in it does not unpack to the ${size} bytes that it declares`);
        throw error.message === ERR_INVALID_CRC32 ? damaged('its data fail their checksum') : error;
      });
      return output.bytes();
    };
    return [{ name, size, unpack }];
  });
}
