// NumPy's .npz: a zip of .npy files.
import { Zip, ZipPassThrough } from 'fflate';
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
