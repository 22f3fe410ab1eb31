import { rmSync, type Stats } from 'node:fs';
import { link, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Report } from '../../backend/report.ts';
import { InputError, messageOf, quote, warning } from '../../base/diagnostics.ts';
import type { Flags } from '../command.ts';
import { causeOf } from '../file-errors.ts';
import { STOP_SIGNALS } from '../long-run.ts';

export type Save = (chunks: Uint8Array[]) => Promise<void>;

function alreadyExists(path: string): InputError {
  return new InputError(`${quote(path)} exists already. Give --force to replace it, or choose another name.`);
}

/** Checks --out or --plot before any work is done. The function it gives writes the file whole or not at all. */
export async function prepareOutput(flags: Flags, flag: 'out' | 'plot' = 'out'): Promise<Save> {
  const path = String(flags[flag]);
  const cannotWrite = (error: unknown): string => `Cannot write ${quote(path)}: ${causeOf(error)}.`;
  const refuse = (error: unknown): never => {
    throw new InputError(cannotWrite(error));
  };
  const existing = await stat(path).catch((error) => (error.code === 'ENOENT' ? undefined : refuse(error)));
  if (existing && !existing.isFile())
    throw new InputError(`--${flag} ${quote(path)} is not a plain file. Name one.`);
  if (existing && !flags.force) throw alreadyExists(path);
  const target = await followLinks(path).catch(refuse);
  // Permissions do not tell all, so this tries.
  await withTemporary(target, (temporary) => writeNew(temporary, [])).catch(refuse);

  return (chunks) =>
    withTemporary(target, async (temporary) => {
      await writeNew(temporary, chunks, existing);
      await (flags.force ? rename(temporary, target) : publishNew(temporary, target));
    }).catch((error: unknown) => {
      throw error instanceof InputError ? error : new Error(cannotWrite(error));
    });
}

/** A file that cannot be written must not cost the result too, which is still to be printed. */
export function warnIfUnsaved(report: Report, saving: Promise<void>): Promise<void> {
  return saving.catch((error) => void report.warnings.push(warning('not-saved', messageOf(error))));
}

/** The file that a path leads to, which need not exist yet. */
async function followLinks(path: string): Promise<string> {
  const next = await readlink(path).catch(() => undefined);
  return next === undefined ? path : followLinks(resolve(await realpath(dirname(path)), next));
}

/** Lends a name beside `target`, and leaves no file of that name, even when the process is stopped. */
async function withTemporary(target: string, use: (temporary: string) => Promise<void>): Promise<void> {
  const temporary = join(await realpath(dirname(target)), `.roughcast-${process.pid}-${Date.now()}.tmp`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  // Whoever has lost their terminal still wants their file.
  const carryOn = (): void => {};
  for (const signal of STOP_SIGNALS) process.once(signal, abandon);
  process.on('SIGHUP', carryOn);
  try {
    await use(temporary);
  } finally {
    await rm(temporary, { force: true });
    for (const signal of STOP_SIGNALS) process.off(signal, abandon);
    process.off('SIGHUP', carryOn);
  }
}

/** The file takes the owner and mode of the one that it `replaces`, as far as the user and the disk allow. */
async function writeNew(path: string, chunks: Uint8Array[], replaces?: Stats): Promise<void> {
  const file = await open(path, 'wx', replaces?.mode);
  try {
    if (replaces)
      await Promise.allSettled([file.chown(replaces.uid, replaces.gid), file.chmod(replaces.mode & 0o777)]);
    for (const chunk of chunks) await file.writeFile(chunk);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A link, unlike a rename, fails if the name was taken during the run. Some disks have no links. */
function publishNew(temporary: string, path: string): Promise<void> {
  return link(temporary, path).catch((error: NodeJS.ErrnoException) =>
    error.code === 'EEXIST' ? Promise.reject(alreadyExists(path)) : rename(temporary, path),
  );
}
