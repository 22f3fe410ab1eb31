// Whether the scripts may install things outside the project.
import { readSync } from 'node:fs';
import { isatty } from 'node:tty';
import { say } from './programs.js';

const STDIN = 0;
let isAllowed;

export const isRoot = () => process.getuid?.() === 0;

function ask(what) {
  process.stderr.write(
    `roughcast: The tests need ${what}.\nInstall this, and any other browser or driver that they lack? [y/N] `,
  );
  const line = Buffer.alloc(256);
  return /^y(es)?$/i.test(line.toString('utf8', 0, readSync(STDIN, line)).trim());
}

/** Yes as root or in CI. Otherwise it asks once, and with no terminal to ask on, the answer is no. */
export function mayInstall(what) {
  const isCi = !['', '0', 'false'].includes(process.env.CI ?? '');
  isAllowed ??= isRoot() || isCi || (isatty(STDIN) && isatty(2) && ask(what));
  if (isAllowed) say(`Installing ${what}.`);
  return isAllowed;
}
