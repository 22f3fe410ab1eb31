import { expect, onTestFinished, test } from 'vitest';
import { workOf } from '../../src/gpu/pacer.ts';
import { openRecovering } from '../../src/node/open-backend.ts';
import { planScatter, scatter } from '../../src/study/scatter.ts';
import { shadowRequest } from '../../src/study/shadows.ts';
import { simulate } from '../../src/study/simulate.ts';
import { planSimulation } from '../../src/study/simulation-plan.ts';
import { TEST_ADAPTER } from '../support/gpu.ts';
import { randomPatch } from '../support/surfaces.ts';

async function open() {
  const { backend, close } = await openRecovering(TEST_ADAPTER);
  onTestFinished(close);
  return Object.assign(
    Object.defineProperty(backend, 'batchFacets', { value: 2 * 64 * 64, configurable: true }),
    {
      device: () => backend.current.compute.device,
    },
  );
}

const run = async (backend, options, control) =>
  (await simulate(backend, planSimulation({ size: 64, ...options }), control)).report;

/** Makes the device report that it is out of memory whenever its live buffers pass `limit` bytes. */
function limitMemory(device, limit) {
  const [createBuffer, push, pop] = [device.createBuffer, device.pushErrorScope, device.popErrorScope].map(
    (method) => method.bind(device),
  );
  const scopes = [];
  const live = new Set();
  device.pushErrorScope = (filter) => (scopes.push({ filter }), push(filter));
  device.popErrorScope = async () => {
    const { error } = scopes.pop();
    return (await pop()) ?? error ?? null;
  };
  device.createBuffer = (descriptor) => {
    const buffer = createBuffer(descriptor);
    const destroy = buffer.destroy.bind(buffer);
    buffer.destroy = () => (live.delete(buffer), destroy());
    const scope = scopes.findLast(({ filter }) => filter === 'out-of-memory');
    if ([...live.add(buffer)].reduce((sum, { size }) => sum + size, 0) > limit)
      scope.error = { message: 'Out of memory' };
    return buffer;
  };
}

test.each([{}, { shadowing: true, grazing: 5 }, { hemisphere: true, roughness: 2 }])(
  'a run whose device is destroyed twice gives the uninterrupted result: %j',
  async (options) => {
    const backend = await open();
    const whole = await run(backend, { patches: 17, ...options });
    const devices = new Set();
    const onProgress = (done) => {
      devices.add(backend.device());
      if (done === 4 || done === 8) backend.device().destroy();
    };
    expect(await run(backend, { patches: 17, ...options }, { onProgress })).toEqual(whole);
    expect(devices.size).toBe(3);
  },
);

test('work that takes down every device is given up, with a message', async () => {
  const backend = await open();
  const replace = backend.replace.bind(backend);
  backend.replace = async (lost) => (await replace(lost), backend.device().destroy());
  backend.device().destroy();
  await expect(run(backend, { patches: 1 })).rejects.toThrow('lost 4 times');
});

test('out of memory names a size that does fit', async () => {
  const backend = await open();
  limitMemory(backend.device(), 2 ** 21);
  const message = await run(backend, { size: 1024, patches: 3 }).catch((error) => error.message);
  expect(message).toMatch(/too little memory for 1024 × 1024 samples\. --size \d+ would fit/);
  const size = Number(/--size (\d+)/.exec(message)[1]);
  expect((await run(backend, { size, patches: 3 })).sums.patches).toBe(3);
});

test('a batch that does not fit is split, and gives the same result', async () => {
  const backend = await open();
  delete backend.batchFacets;
  const whole = await run(backend, { patches: 200 });
  backend.dispose();
  limitMemory(backend.device(), 2 ** 21);
  expect(await run(backend, { patches: 200 })).toEqual(whole);
});

test('no submission is planned past the budget, and slicing changes no bit', async () => {
  const backend = await open();
  const options = { size: 256, patches: 2, roughness: 2, hemisphere: true, shadowing: true };
  const whole = await run(backend, options);

  const { compute } = backend.current;
  const budget = 2e7;
  const planned = [];
  compute.pacer = { budget, finished: (work) => planned.push(work), skipped: () => expect.unreachable() };
  backend.dispose();
  const before = workOf(compute.spent);
  expect(await run(backend, options)).toEqual(whole);
  await compute.device.queue.onSubmittedWorkDone();
  expect(Math.max(...planned)).toBeLessThanOrEqual(budget);
  expect(planned.reduce((sum, work) => sum + work) / (workOf(compute.spent) - before)).toBeCloseTo(1, 9);
});

/** Makes every submission tiny, so that small jobs need many parts. Gives the most that were ever queued. */
function starve({ compute }, budget = 1e5) {
  const queued = { now: 0, most: 0 };
  const finished = () => queued.now--;
  compute.pacer = { budget, finished, skipped: finished };
  const submit = compute.device.queue.submit.bind(compute.device.queue);
  compute.device.queue.submit = (commands) => {
    queued.most = Math.max(queued.most, ++queued.now);
    submit(commands);
  };
  return queued;
}

const LONG_REQUESTS = [
  { hemisphere: true, roughness: 30 },
  { shadowing: true, roughness: 30, grazing: 2, size: 128, receiverGrazing: [2, 3] },
];

test.each(LONG_REQUESTS)(
  'long requests queue little at a time, and two at once keep apart: %j',
  async (options) => {
    const backend = await open();
    const both = () => Promise.all([1, 2].map((seed) => run(backend, { patches: 2, seed, ...options })));
    const whole = await both();
    const queued = starve(backend.current);
    const before = backend.current.compute.submissions;
    expect(await both()).toEqual(whole);
    expect(queued.most).toBeLessThan((backend.current.compute.submissions - before) / 3);
  },
);

test('a device lost during a pause is replaced, and the request starts again', async () => {
  const backend = await open();
  const map = { ...randomPatch(512, 512), dx: 0.25, dy: 0.25 };
  const plan = planScatter({ wavelength: 0.5, hemisphere: true });
  const whole = await scatter(backend, map, plan);
  const first = backend.device();
  starve(backend.current, 2e7);
  const watch = (stage) => (share) => stage === 'hemisphere' && share < 1 && first.destroy();
  expect((await scatter(backend, map, plan, watch)).report).toEqual(whole.report);
  expect(backend.device()).not.toBe(first);
});

test('a shadow is planned by how far its lines run', async () => {
  const backend = await open();
  const workAt = async (grazing) => {
    const before = workOf(backend.current.compute.spent);
    const geometry = { wavelength: 1, grazing, receiverGrazing: grazing, azimuth: 0 };
    const request = shadowRequest({ nx: 256, ny: 4, dx: 1, dy: 1 }, { geometry, heightUnit: 1 }, 4);
    await backend.shadowCounts(randomPatch(256, 4), request);
    return workOf(backend.current.compute.spent) - before;
  };
  // The lines run 4/tan ψ steps, which is 229 and 23.
  expect((await workAt(1)) / (await workAt(10))).toBeGreaterThan(8);
});

test('an adapter that does not come back is not swapped for another, and the patches done are kept', async () => {
  const backend = await open();
  const onProgress = (done) => {
    if (done !== 4) return;
    backend.info.adapter = 'one that is gone';
    backend.device().destroy();
  };
  const part = await run(backend, { patches: 17 }, { onProgress });
  expect(part.warnings[0].message).toMatch(/could not be replaced.* stopped after \d of 17 patches/);
  expect(part.rows).toEqual((await run(await open(), { patches: part.sums.patches })).rows);
});

test.each([
  ['the device is lost', (backend) => backend.device().destroy()],
  ['the buffers are given back', (backend) => backend.dispose()],
])('a long list of terms gives the same sums when %s during a pause', async (_, disturb) => {
  const backend = await open();
  const { patches } = planSimulation({ size: 512, patches: 1 });
  const terms = Array.from({ length: 520 }, (__, n) => ({ turnsX: 0, turnsY: 0, turnsZ: n / 500 }));
  const request = { illumination: 'uniform', terms };
  const whole = await backend.sums(patches, request);
  starve(backend.current, 2e7);
  const pauses = [];
  const onAdvance = (share) => share < 1 && pauses.push(share) === 1 && disturb(backend);
  expect(await backend.sums(patches, request, onAdvance)).toEqual(whole);
  expect(pauses[0]).toBe(512 / 520);
});
