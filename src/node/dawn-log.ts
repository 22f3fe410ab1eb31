// Dawn logs from C++ straight to descriptor 2. It has no switch for that, and Node cannot redirect a descriptor.
import { mkdtempSync, readFileSync, openSync, closeSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const STDERR = 2;
/** With its trace, which is indented. */
const WARNING = /Warning: (.*)\n(?:[ \t].*\n|\n)*/g;

/** What Dawn warned of as it looked for adapters. It may say why a GPU is missing, so `doctor` shows it. */
export const dawnWarnings: Set<string> = new Set();

/** Sends descriptor 2 to a file. The function that it gives ends that, and returns the text. */
function divertStderr(): () => string {
  const libc = createRequire(import.meta.url)('koffi').load(null);
  const dup2 = libc.func('int dup2(int, int)');
  const path = join(mkdtempSync(join(tmpdir(), 'roughcast-')), 'log');
  const file = openSync(path, 'w');
  const original = libc.func('int dup(int)')(STDERR);
  dup2(file, STDERR);
  return () => {
    dup2(original, STDERR);
    for (const descriptor of [file, original]) closeSync(descriptor);
    const text = readFileSync(path, 'utf8');
    rmSync(join(path, '..'), { recursive: true });
    return text;
  };
}

/** Keeps Dawn's warnings off stderr while `act` runs. Whatever else is written there, such as an error, gets through. */
export function holdingWarnings<Result>(act: () => Result): Result {
  let restore: () => string;
  try {
    restore = divertStderr();
  } catch {
    // On Windows, or without the optional koffi, the warnings show.
    return act();
  }
  try {
    return act();
  } finally {
    const log = restore();
    // Most drivers offer more bindings than Dawn can use, which is no fault.
    for (const [, text] of log.matchAll(WARNING))
      if (!text.includes('artificially reduced')) dawnWarnings.add(text);
    process.stderr.write(log.replaceAll(WARNING, ''));
  }
}
