// NumPy's .npz: a zip of .npy files.
import { Uint8ArrayReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { NamedArray } from '../base/named-array.ts';
import { joined } from './binary/bytes.ts';
import { zipEntries } from './binary/zip.ts';
import { npyHeader, writeNpy } from './npy.ts';

export async function writeNpz(arrays: Record<string, NamedArray>): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  const output = new WritableStream({ write: (chunk) => void chunks.push(chunk) });
  // Speckle does not compress, so the entries are stored as they are.
  const zip = new ZipWriter(output, { level: 0, useWebWorkers: false });
  for (const [name, { shape, values, isComplex }] of Object.entries(arrays))
    await zip.add(`${name}.npy`, new Uint8ArrayReader(joined(writeNpy(values, shape, isComplex))));
  await zip.close();
  return chunks;
}

const LONGEST_HEADER = 1024;

/** The data of an array in C order, if the archive has a sound one of this name and type, within `mostBytes`. */
export async function readNpzEntry(
  archive: Uint8Array,
  name: string,
  type: string,
  mostBytes: number,
): Promise<Uint8Array | undefined> {
  try {
    const file = (await zipEntries(archive)).find((own) => own.name === `${name}.npy`);
    if (!file || file.size > mostBytes + LONGEST_HEADER) return undefined;
    const entry = await file.unpack();
    const { header, start } = npyHeader(entry);
    return header.includes(`'descr': '${type}', 'fortran_order': False`) ? entry.subarray(start) : undefined;
  } catch {
    return undefined;
  }
}
