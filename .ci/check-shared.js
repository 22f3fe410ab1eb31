// Runs the modules of checks/ against the reference values in ../shared, after a build.
// Each exports `checks`, a list for runChecks. Arguments, such as scatter.js, name the only modules to run.
import { readdirSync } from 'node:fs';
import { runChecks } from './support.js';

const folder = new URL('checks/', import.meta.url);
const named = process.argv.slice(2);
const all = [];

for (const file of named.length > 0 ? named : readdirSync(folder).toSorted()) {
  const { checks } = await import(new URL(file, folder));
  if (checks.length === 0) throw new Error(`${file} found nothing to check.`);
  all.push(...checks);
}
await runChecks(all);
