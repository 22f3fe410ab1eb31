// Every code that the source can raise, with its meaning.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { METHODS } from '../../src/study/methods/methods.ts';
import { ROOT } from '../setup/programs.js';
import { code, page, requireMeanings, table } from './markdown.js';
import { WARNING_MEANINGS } from './warning-meanings.js';

/** A code is the first argument of a call that warns, or a key of a table of `Checks`. */
function codesIn(source) {
  const called = source.match(/(?<=\b(warn|warning|this\.end)\(\s*')[\w-]+/g) ?? [];
  const tables = source.match(/\bChecks(<\w+>)? (= )?\{\n[^]*?\n\};?\n/g) ?? [];
  return [...called, ...tables.flatMap((checks) => checks.match(/(?<=^ {2,4}'?)[a-z-]+(?='?: \()/gm) ?? [])];
}

function raisedCodes() {
  const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const written = files.flatMap((name) => codesIn(readFileSync(join(ROOT, 'src', name), 'utf8')));
  const ofMethods = Object.values(METHODS).flatMap(({ limits, checks }) =>
    Object.keys({ ...limits, ...checks }),
  );
  return [...new Set([...written, ...ofMethods])];
}

export function warningsPage() {
  requireMeanings(raisedCodes(), Object.values(WARNING_MEANINGS).flatMap(Object.keys), 'warning-meanings.js');
  return page(
    '# Warnings',
    'A warning is `{code, message, values, remedies}`. Codes are stable, and `values` are the figures in the message.\n' +
      'Each remedy is a set of parameters that removes the warning, such as `{"spacing": 0.0075, "size": 1024}`. The terminal\n' +
      'shows it as flags, and the page as a button. A sweep gives each warning once, with the first case that it concerns.',
    ...Object.entries(WARNING_MEANINGS).flatMap(([heading, meanings]) => [
      `## ${heading}`,
      table(
        ['code', 'raised when'],
        Object.entries(meanings).map(([name, when]) => [code(name), when]),
      ),
    ]),
  );
}
