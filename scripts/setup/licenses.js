// Each build carries the licences of what is in it.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './programs.js';

const listIn = (folder) => join(ROOT, 'dist', folder, 'licenses.md');
const entriesIn = (folder) =>
  readFileSync(listIn(folder), 'utf8')
    .split(/^(?=## \S+ - \d)/m)
    .slice(1);
const titleOf = (entry) => entry.split('\n', 1)[0];

/**
 * Vite lists a page's libraries, but not those of its workers. The workers run the command's readers and
 * studies, so the command's list fills the gap.
 */
export function addWorkersLicenses() {
  for (const page of ['site', '.']) {
    const listed = new Set(entriesIn(page).map(titleOf));
    const missing = entriesIn('node').filter((entry) => !listed.has(titleOf(entry)));
    appendFileSync(listIn(page), ['\n', ...missing].join(''));
  }
}

/** The single file travels alone. */
export function embedLicenses() {
  const text = [join(ROOT, 'LICENSE'), listIn('.')].map((path) => readFileSync(path, 'utf8')).join('\n');
  appendFileSync(
    join(ROOT, 'dist', 'roughcast.html'),
    `<!--\n${text.replaceAll(/--(?=!?>)/g, '- -')}\n-->\n`,
  );
}
