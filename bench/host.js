// What the host alone costs, on Dawn's null back end: a device that takes every command and does none of the work.
//   npm run build && node bench/host.js
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { create } from 'webgpu';
import { openRoughcast } from '../dist/node/index.js';

const ROUNDS = 7;
const BATCH_FACETS = 2 ** 23;
const BATCHES = 1024;
const ROUGHNESSES = Array.from({ length: 32 }, (_, n) => 0.2 * (n + 1));

// Node crashes if this is collected.
globalThis.dawn = create(['backend=null']);
const device = await (await globalThis.dawn.requestAdapter()).requestDevice();
const roughcast = await openRoughcast({ device });

/** From the first progress report to the last, which leaves out what a run does only once. */
async function perBatch(size) {
  const patchesPerBatch = BATCH_FACETS / size ** 2;
  const marks = [];
  await roughcast.simulate(
    { size, roughness: ROUGHNESSES, patches: BATCHES * patchesPerBatch },
    { onProgress: (done) => marks.push({ done, time: performance.now() }) },
  );
  const [first, last] = [marks[0], marks.at(-1)];
  return ((last.time - first.time) * patchesPerBatch) / (last.done - first.done);
}

/** In a new process, as a command would run it. Dawn's own time to compile the shaders is part of the device's start. */
async function firstRun() {
  let compiling = 0;
  for (const name of ['createShaderModule', 'createComputePipeline']) {
    const compile = device[name].bind(device);
    device[name] = (descriptor) => {
      const start = performance.now();
      const compiled = compile(descriptor);
      compiling += performance.now() - start;
      return compiled;
    };
  }
  const start = performance.now();
  await roughcast.simulate();
  return performance.now() - start - compiling;
}

/** With a new seed each time, as a script or the page would run it. */
async function laterRun(round) {
  const start = performance.now();
  await roughcast.simulate({ seed: round + 1 });
  return performance.now() - start;
}

async function report(name, measure) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await measure(round));
  const [least, median, most] = [0, ROUNDS >> 1, ROUNDS - 1].map((n) =>
    times.toSorted((a, b) => a - b)[n].toPrecision(3),
  );
  console.log(`${name}: ${median} ms (${least}–${most})`);
}

if (process.argv[2] === 'first') console.log(await firstRun());
else {
  await report('A default simulate, from cold', () =>
    Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), 'first'])),
  );
  await roughcast.simulate({ seed: 0 });
  await report('A default simulate, after the first', laterRun);
  for (const size of [256, 1024]) await report(`A batch of 2²³ facets at ${size}²`, () => perBatch(size));
}
device.destroy();
