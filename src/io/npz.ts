// NumPy's .npz: a zip of .npy files.
import { Zip, ZipPassThrough } from 'fflate';
import { zipEntries } from './binary/archive.ts';
import { writeNpy } from './npy.ts';

export function writeNpz(
  arrays: Record<string, { shape: number[]; values: Parameters<typeof writeNpy>[0] }>,
): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [name, { shape, values }] of Object.entries(arrays)) {
    // Speckle does not compress, so the entries are stored as they are.
    const entry = new ZipPassThrough(`${name}.npy`);
    zip.add(entry);
    entry.push(writeNpy(values, shape), true);
  }
  zip.end();
  return chunks;
}

const LONGEST_HEADER = 1024;

/** The data of an array in C order, if the archive has a sound one of this name and type, within `mostBytes`. */
export function readNpzEntry(
  archive: Uint8Array,
  name: string,
  type: string,
  mostBytes: number,
): Uint8Array | undefined {
  const wanted = `${name}.npy`;
  try {
    const entry = zipEntries(archive)
      .find((file) => file.name === wanted && file.size <= mostBytes + LONGEST_HEADER)!
      .unpack();
    const start = 10 + entry[8] + 256 * entry[9];
    const header = new TextDecoder().decode(entry.subarray(10, start));
    return header.includes(`'descr': '${type}', 'fortran_order': False`) ? entry.subarray(start) : undefined;
  } catch {
    return undefined;
  }
}
