import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { InputError, quote } from '../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../base/limits.ts';
import { causeOf } from '../file-errors.ts';

/** A whole file, or standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  const tooLarge = new Error(
    `it is larger than ${FILE_LIMIT}. Crop or thin it or, if it is a TIFF, read a part with --window`,
  );
  try {
    const entry = path === '-' ? undefined : await stat(path);
    if (entry && entry.size > LIMITS.fileBytes) throw tooLarge;
    if (entry?.isFile()) return await readFile(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of entry ? createReadStream(path) : process.stdin) {
      size += chunk.length;
      if (size > LIMITS.fileBytes) throw tooLarge;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw new InputError(`Cannot read ${quote(path)}: ${causeOf(error)}.`);
  }
}
