// The seas of a path, marched a batch at a time.
import type { Backend, OnAdvance } from '../../../backend/backend.ts';
import { clamp } from '../../../base/numbers.ts';
import { marchOver, type SeaField } from './march-over.ts';
import type { CoveragePlan } from './plan.ts';

export type { SeaField } from './march-over.ts';

/** A sea keeps one workgroup busy, so a real GPU takes many at once. */
const MOST_AT_ONCE = { cpu: 1, software: 8, hardware: 128 };
/** Of the profiles in hand, so that memory does not grow with the range. */
const MOST_SAMPLES = 2 ** 22;

async function seaHeights(
  backend: Backend,
  { seaAt }: CoveragePlan,
  patch: number,
  time: number,
): Promise<ArrayLike<number>> {
  if (!seaAt) return [];
  const { recipe, levels } = seaAt(time);
  const samples = await backend.run(
    'samples',
    { source: 'generated', recipe, first: patch, count: 1 },
    { field: 'height' },
  );
  return Float64Array.from(samples, (height) => height * levels[0].rmsHeight);
}

async function* marchEach(
  backend: Backend,
  plan: CoveragePlan,
  seas: [patch: number, time: number][],
  onAdvance?: OnAdvance,
): AsyncGenerator<SeaField[]> {
  const { kind, software } = backend.info;
  const fitting = Math.floor(MOST_SAMPLES / plan.ground.heights.length);
  const most = clamp(fitting, 1, MOST_AT_ONCE[kind === 'cpu' ? kind : software ? 'software' : 'hardware']);
  // On a software adapter they start few, so that a first picture comes soon.
  for (let done = 0, count; done < seas.length; done += count) {
    count = Math.min(most, software ? Math.max(2, done) : most, seas.length - done);
    const [heights, share] = [[] as ArrayLike<number>[], count / seas.length];
    for (const [patch, time] of seas.slice(done, done + count))
      heights.push(await seaHeights(backend, plan, patch, time));
    yield await marchOver(backend, plan, heights, (part) => onAdvance?.(done / seas.length + part * share));
  }
}

/** The independent seas. A smooth path has one. */
export function marchSeas(
  backend: Backend,
  plan: CoveragePlan,
  onAdvance?: OnAdvance,
): AsyncGenerator<SeaField[]> {
  const { first, count } = plan.seas;
  return marchEach(
    backend,
    plan,
    Array.from({ length: count }, (_, n) => [first + n, 0]),
    onAdvance,
  );
}

/** The first of them, at each of the plan's times. */
export function marchMovingSea(
  backend: Backend,
  plan: CoveragePlan,
  onAdvance?: OnAdvance,
): AsyncGenerator<SeaField[]> {
  return marchEach(
    backend,
    plan,
    plan.times.map((time) => [plan.seas.first, time]),
    onAdvance,
  );
}
