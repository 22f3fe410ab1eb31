// Prints a result, and owns up when it could not be printed whole.
import { fstatSync, writeFileSync } from 'node:fs';
import { causeOf } from '../file-errors.ts';

const STDOUT = 1;

function fail(error: NodeJS.ErrnoException): void {
  // A reader that closes the pipe, as `head` does, has simply had enough.
  if (error.code === 'EPIPE') return;
  process.exitCode = 1;
  // A server would otherwise go on, at an address that nobody has seen.
  process.stderr.write(`roughcast: Cannot write the output: ${causeOf(error)}.\n`, () => process.exit());
}

export function print(text: string): void {
  try {
    // Node's stream takes a short write to a file for success, so a disk that fills midway would go unseen.
    if (fstatSync(STDOUT).isFile()) writeFileSync(STDOUT, text);
    else process.stdout.on('error', fail).write(text);
  } catch (error) {
    fail(error as NodeJS.ErrnoException);
  }
}
