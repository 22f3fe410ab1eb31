// Runs every module of checks/ against the reference values in ../shared, after a build.
// A module exports `checks`, a list of { name, limit, error }: error() must give a number under the limit.
import { readdirSync } from 'node:fs';

const folder = new URL('checks/', import.meta.url);
let [passed, failed] = [0, 0];

for (const file of readdirSync(folder).toSorted()) {
  const { checks } = await import(new URL(file, folder));
  if (checks.length === 0) throw new Error(`${file} found nothing to check.`);
  for (const check of checks) {
    try {
      const error = await check.error();
      if (!(error < check.limit)) throw new Error(`off by ${error}, and the limit is ${check.limit}`);
      console.log(`ok      ${check.name}: off by ${error.toExponential(1)}`);
      passed++;
    } catch (error) {
      console.log(`FAILED  ${check.name}: ${error.message}`);
      failed++;
    }
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
