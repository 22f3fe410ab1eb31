// Checks that no kernel beats its ceiling, which would mean that its cost or the ceiling is counted wrongly.
//   npm run build && node bench/ceilings.js [ADAPTER]
// Run it on an idle machine: other work slows the ceilings and the kernels by different amounts.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Some processors run the 32-term sums at the ceiling itself, where one timing falls on either side by chance. */
const ROUNDS = 12;
const CLOSE_SHARE = 0.8;
const MOST_STANDARD_ERRORS = 4;
const COMMAND = fileURLToPath(new URL('../dist/node/roughcast.js', import.meta.url));
const [adapter] = process.argv.slice(2);

function bench(...args) {
  const command = [
    COMMAND,
    'bench',
    '--quick',
    '--json',
    ...args,
    ...(adapter ? ['--adapter', adapter] : []),
  ];
  return JSON.parse(
    execFileSync(process.execPath, command, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] }),
  );
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

const { backend, rows } = bench();
const close = rows.filter(({ ceilingShare }) => ceilingShare > CLOSE_SHARE);
const kernels = [...new Set(close.map(({ kernel }) => kernel))].join();
const repeats = [];
for (let round = 1; kernels && round <= ROUNDS; round++) {
  console.error(`Round ${round} of ${ROUNDS}`);
  repeats.push(...bench('--kernels', kernels).rows);
}

console.log(`${backend.adapter}${backend.software ? ' (software)' : ''}`);
if (!kernels) console.log(`No kernel reaches ${CLOSE_SHARE} of its ceiling.`);
for (const { kernel, variant } of close) {
  const own = repeats.filter((row) => row.kernel === kernel && row.variant === variant);
  const logShares = own.map(({ ceilingShare }) => Math.log(ceilingShare));
  const centre = mean(logShares);
  const excess = centre / Math.sqrt(mean(logShares.map((log) => (log - centre) ** 2)) / (own.length - 1));
  const passed = excess < MOST_STANDARD_ERRORS;
  console.log(
    `${passed ? 'ok    ' : 'FAILED'}  ${kernel} (${variant}): share ${Math.exp(centre).toFixed(2)}, ${excess.toFixed(1)} standard errors from 1`,
  );
  if (!passed) process.exitCode = 1;
}
