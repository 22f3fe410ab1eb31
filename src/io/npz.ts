// NumPy's .npz: a zip of .npy files.
import { Zip, ZipPassThrough } from 'fflate';
import type { NamedArray } from '../base/named-array.ts';
import type { Entry } from './binary/zip.ts';
import { npyHeader, writeNpy } from './npy.ts';

export function writeNpz(arrays: Record<string, NamedArray>): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [name, { shape, values, isComplex }] of Object.entries(arrays)) {
    // Speckle does not compress, so the entries are stored as they are.
    const entry = new ZipPassThrough(`${name}.npy`);
    zip.add(entry);
    const [header, data] = writeNpy(values, shape, isComplex);
    entry.push(header);
    entry.push(data, true);
  }
  zip.end();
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
  const isWanted = (file: Entry): boolean =>
    file.name === `${name}.npy` && file.size <= mostBytes + LONGEST_HEADER;
  try {
    const { zipEntries } = await import('./binary/zip.ts');
    const entries = await zipEntries(archive);
    const entry = await entries.find(isWanted)!.unpack();
    const { header, start } = npyHeader(entry);
    return header.includes(`'descr': '${type}', 'fortran_order': False`) ? entry.subarray(start) : undefined;
  } catch {
    return undefined;
  }
}
