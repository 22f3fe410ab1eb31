import { createReadStream, rmSync } from 'node:fs';
import { access, constants, link, open, readFile, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, messageOf, quote } from '../physics/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../physics/limits.ts';
import type { Flags } from './command.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of its path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check its permissions',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, or choose another place',
  EDQUOT: 'the disk quota is used up. Free some space, or choose another place',
  EFBIG: 'it would pass the limit on file size. Write less, or choose another place',
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

/** A whole file, or standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  const tooLarge = new Error(`it is larger than ${FILE_LIMIT}. Crop or thin it`);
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

function alreadyExists(path: string): InputError {
  return new InputError(`${quote(path)} exists already. Give --force to replace it, or choose another name.`);
}

export type Save = (chunks: Uint8Array[]) => Promise<void>;

/** Checks --out before any work is done. The function it gives writes the file whole or not at all. */
export async function prepareOutput(flags: Flags): Promise<Save> {
  const path = String(flags.out);
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile())
    throw new InputError(`--out ${quote(path)} is not a plain file. Name one.`);
  if (existing && !flags.force) throw alreadyExists(path);
  await access(dirname(path), constants.W_OK).catch((error: unknown) => {
    throw new InputError(`Cannot write ${quote(path)}: ${causeOf(error)}.`);
  });

  return async (chunks) => {
    const temporary = join(dirname(path), `.roughcast-${process.pid}-${Date.now()}.tmp`);
    const abandon = (signal: NodeJS.Signals): void => {
      rmSync(temporary, { force: true });
      process.kill(process.pid, signal);
    };
    for (const signal of STOP_SIGNALS) process.once(signal, abandon);
    try {
      const file = await open(temporary, 'wx');
      try {
        for (const chunk of chunks) await file.writeFile(chunk);
        await file.sync();
      } finally {
        await file.close();
      }
      await (flags.force ? rename(temporary, path) : publishNew(temporary, path));
    } catch (error) {
      throw error instanceof InputError
        ? error
        : new Error(`Cannot write ${quote(path)}: ${causeOf(error)}.`);
    } finally {
      await rm(temporary, { force: true });
      for (const signal of STOP_SIGNALS) process.off(signal, abandon);
    }
  };
}

/** A link, unlike a rename, fails if the name was taken during the run. Some disks have no links. */
function publishNew(temporary: string, path: string): Promise<void> {
  return link(temporary, path).catch((error: NodeJS.ErrnoException) =>
    error.code === 'EEXIST' ? Promise.reject(alreadyExists(path)) : rename(temporary, path),
  );
}
