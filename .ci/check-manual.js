// Runs, as written and in order, each line of the manual's shell blocks that calls roughcast or parallel.
// Each page has a scratch folder of its own. Give pages as arguments to check only those.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../scripts/setup/programs.js';
import { scratchShell } from './shell.js';

const ALL_PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
];
const pages =
  process.argv.length > 2 ? process.argv.slice(2) : ALL_PAGES.filter((name) => name.endsWith('.md'));

const CALLS_US = /(^|[|;&(]|; do)\s*(npx )?(roughcast|parallel)(\s|$)/;

function blocksOf(page, language) {
  const fence = new RegExp(`^ *\`\`\`${language}\n([^]*?)^ *\`\`\``, 'gm');
  return [...readFileSync(join(ROOT, page), 'utf8').matchAll(fence)].map(([, body]) => body);
}

async function serve(shell, line) {
  const server = shell.start(line);
  try {
    for await (const printed of createInterface(server.stdout)) {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(printed) ?? [];
      if (!url) continue;
      if (!/<title>.*Roughcast/.test(await (await fetch(url)).text()))
        throw new Error('it served no explorer');
      return 'ok';
    }
    throw new Error('it printed no address');
  } finally {
    if (server.exitCode === null) process.kill(-server.pid);
  }
}

function runLine(shell, line) {
  const command = line.replace(/\s#.*/, '');
  if (/roughcast serve/.test(command)) return serve(shell, line);
  if (/roughcast bench/.test(command) && !/--(kernels|compare|help)/.test(command)) {
    // `doctor` checks every kernel, and the long tests score each.
    shell.run(command.replace(/roughcast bench( --quick)?/, 'roughcast bench --quick --kernels noise'));
    return 'ok, for one kernel';
  }
  if (/--method \S*parabolic.*--patches \d\d+/.test(command)) {
    shell.run(command.replace(/--patches \d+/, '--patches 2'));
    return 'ok, with --patches 2';
  }
  if (/--size \d{5}/.test(command) && !/--patches/.test(command)) {
    shell.run(`${command} --patches 2`);
    return 'ok, with --patches 2';
  }
  shell.run(line);
  return 'ok';
}

/** There is no cluster here, so one task runs by hand. */
function runSlurmTask(shell, recipe) {
  shell.run(recipe.replace(/--size \d+/, '--size 64'), { SLURM_ARRAY_TASK_ID: '39' });
  const [{ first, count }] = JSON.parse(shell.run('roughcast merge shard-39.json --json')).patchRanges;
  if (first !== 39 * count) throw new Error(`task 39 has ${count} patches from ${first}`);
  return 'ok, as task 39 alone with --size 64';
}

let [passed, failed] = [0, 0];
async function check(name, job) {
  try {
    const start = Date.now();
    console.log(`${name}: ${await job()} (${Math.round((Date.now() - start) / 1000)} s)`);
    passed++;
  } catch (error) {
    console.log(`FAILED  ${name}: ${error.message}`);
    failed++;
  }
}

for (const page of pages) {
  const shell = scratchShell();
  const lines = blocksOf(page, 'sh').flatMap((block) => block.split(/(?<!\\)\n/));
  for (const line of lines.filter((text) => CALLS_US.test(text)))
    await check(`${page}: ${line.trim()}`, () => runLine(shell, line));
  for (const recipe of blocksOf(page, 'slurm'))
    await check(`${page}: the Slurm recipe`, () => runSlurmTask(shell, recipe));
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
