import type { GpuBackend } from '../gpu/gpu-backend.ts';
import type { Score } from './results.ts';

/** Timestamps are coarse, so no batch is shorter than this. */
const SHORTEST_MS = 20;
const MOST_REPEATS = 4096;

/** Does the work `repeats` times. All of it must be recorded before the first await for the device's clock to see it. */
export type Repeatable = (repeats: number) => Promise<unknown>;

export interface Timing {
  /** Seconds for one repeat, from each run, in rising order. */
  seconds: number[];
  timer: Score['timer'];
}

async function timeOnce(
  { compute, runner }: GpuBackend,
  work: () => Promise<unknown>,
  querySet?: GPUQuerySet,
): Promise<{ wall: number; device: number }> {
  const clock = compute.buffers.queries('timestamps', 16);
  const start = performance.now();
  compute.timestamps = querySet && { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 };
  const pending = runner.run(work);
  compute.timestamps = undefined;
  await pending;
  const stamps = await runner.run(() => {
    if (querySet) compute.submitter.encoder.resolveQuerySet(querySet, 0, 2, clock, 0);
    return compute.read(clock, 16);
  });
  const [begun, ended] = new BigUint64Array(stamps);
  return { wall: performance.now() - start, device: Number(ended - begun) / 1e6 };
}

/** Warms up, finds a batch that is long enough, and times it `runs` times. */
export async function measure(
  gpu: GpuBackend,
  work: Repeatable,
  runs: number,
  onDevice: boolean,
): Promise<Timing> {
  const hasClock = onDevice && gpu.device.features.has('timestamp-query');
  const querySet = hasClock
    ? gpu.device.createQuerySet({ label: 'benchmark', type: 'timestamp', count: 2 })
    : undefined;
  try {
    let repeats = 1;
    let times: { wall: number; device: number }[] = [];
    // Timestamps may run backwards, and some devices' clocks stand still.
    const isSound = ({ wall, device }: (typeof times)[number]): boolean => device > 0 && device <= wall + 1;
    // The first run compiles the shaders, and the second lets the host's own code be optimised.
    for (let warmUp = 0; warmUp < 2; warmUp++) await timeOnce(gpu, () => work(1));
    while (times.length < runs) {
      const time = await timeOnce(gpu, () => work(repeats), querySet);
      const ms = hasClock && isSound(time) ? time.device : time.wall;
      if (ms >= SHORTEST_MS || repeats === MOST_REPEATS) times.push(time);
      else
        [times, repeats] = [
          [],
          Math.min(MOST_REPEATS, Math.ceil((1.5 * SHORTEST_MS * repeats) / Math.max(ms, 1))),
        ];
    }
    const timer = hasClock && times.every(isSound) ? 'timestamp' : 'wall';
    const seconds = times.map(({ wall, device }) => (timer === 'wall' ? wall : device) / 1000 / repeats);
    return { seconds: seconds.toSorted((a, b) => a - b), timer };
  } finally {
    querySet?.destroy();
  }
}

/** `amount` is what one repeat does, in the row's unit. */
export function scoreOf({ seconds, timer }: Timing, amount: number, isCorrect: boolean): Score {
  const rate = (time: number): number | null => (isCorrect ? amount / time : null);
  const middle =
    (seconds[Math.floor((seconds.length - 1) / 2)] + seconds[Math.floor(seconds.length / 2)]) / 2;
  return {
    median: rate(middle),
    min: rate(seconds.at(-1)!),
    max: rate(seconds[0]),
    runs: seconds.length,
    timer,
  };
}

/** Repeatable that only records, and whose last result `keep` is given. */
export function repeated<Result>(
  once: () => Result | Promise<Result>,
  keep?: (last: Result) => void,
): Repeatable {
  return async (repeats) => {
    const results = await Promise.all(Array.from({ length: repeats }, () => once()));
    keep?.(results[repeats - 1]);
  };
}
