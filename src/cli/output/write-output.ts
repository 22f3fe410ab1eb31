import { rmSync } from 'node:fs';
import { access, constants, link, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, quote } from '../../base/diagnostics.ts';
import type { Flags } from '../command.ts';
import { causeOf } from '../file-errors.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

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
