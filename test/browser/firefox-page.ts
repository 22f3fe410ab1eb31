// The part of firefox.full.test.ts that runs in the browser.
import { openBrowserGpu } from '../../src/gpu/browser-gpu.ts';
import { HARDWARE, LAVAPIPE } from '../../src/gpu/runtime/tuning.ts';
import { CpuBackend } from '../../src/reference/cpu-backend.ts';
import { phasorWalk } from '../../src/study/figures/phasor-walk.ts';
import { planSimulation } from '../../src/study/simulation/plan.ts';
import { selfCheck } from '../../src/study/simulation/self-check.ts';
import { simulate } from '../../src/study/simulation/simulate.ts';

const gpu = await openBrowserGpu();
const cpu = new CpuBackend();
const SMALL = {
  method: 'kirchhoff',
  size: '256x128',
  correlationLength: '2lambda',
  roughness: 2,
  patches: 1,
};
const plan = planSimulation(SMALL);

/** The largest difference between the numbers that `job` gives on each back end. */
async function gap(job) {
  const [own, reference] = [await job(gpu), await job(cpu)];
  const gaps = own.map((value, n) => (Object.is(value, reference[n]) ? 0 : Math.abs(value - reference[n])));
  return gaps.reduce((most, one) => Math.max(most, one));
}

const WINDOW = { i: -7, j: 50, stride: 3, nx: 51, ny: 9 };
const heights = (backend) => backend.run('window', plan.patches, { field: 'height', window: WINDOW });

const walk = async (backend) =>
  (await phasorWalk(backend, plan, plan.rows[0])).flatMap(({ re, im }) => [re, im]);

const sky = async (backend) =>
  (await simulate(backend, planSimulation({ ...SMALL, hemisphere: true }))).arrays().meanRe.values;

const SOLVED = { wavelength: 1, model: 'normal', roughness: 1, patches: 1, material: 'conductor' };
const solved = (options) => async (backend) =>
  Object.values((await simulate(backend, planSimulation({ ...SOLVED, ...options }))).report.rows[0].mean);

export async function compareKernels() {
  const shaders = new Set();
  const slices = gpu.compute.slices.bind(gpu.compute);
  gpu.compute.slices = (job) => (shaders.add(job.shader), slices(job));

  gpu.compute.tuning = HARDWARE;
  const check = await selfCheck(gpu);
  const walkError = await gap(walk);
  const waveErrors = [
    await gap(solved({ method: 'full-wave', grazing: 70, size: '64x1' })),
    await gap(solved({ method: 'parabolic', grazing: 9, size: '128x1', spacing: 4, correlationLength: 30 })),
  ];
  // This reaches the folded and separate transforms, which hardware's heights do not use.
  gpu.compute.tuning = { ...LAVAPIPE, rows: 'folded', fused: false };
  gpu.dispose();
  const [heightError, skyError] = [await gap(heights), await gap(sky)];
  return {
    check,
    waveError: Math.max(...waveErrors),
    heightError,
    rhoError: Math.max(walkError, skyError),
    shaders: [...shaders],
  };
}

/** The median wait for four bytes, in milliseconds, and the nudges that came afterwards. */
export async function timeReads(nudged) {
  const { compute, runner, device } = gpu;
  const { submit } = GPUQueue.prototype;
  let nudges = 0;
  device.queue.submit = (commands) => {
    if (commands.length === 0) nudges++;
    if (nudged || commands.length > 0) submit.call(device.queue, commands);
  };
  const waits = [];
  for (let n = 0; n < 9; n++) {
    const start = performance.now();
    await runner.run(() => compute.read(compute.cleared('word', 4), 4));
    waits.push(performance.now() - start);
  }
  // A wait that is not the runtime's own is long enough for many nudges, and must see none.
  await device.queue.onSubmittedWorkDone();
  nudges = 0;
  device.queue.submit([device.createCommandEncoder().finish()]);
  await device.queue.onSubmittedWorkDone();
  delete device.queue.submit;
  return { wait: waits.sort((a, b) => a - b)[4], idleNudges: nudges };
}
