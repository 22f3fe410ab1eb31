// Where to sample a link so that a chart neither aliases its lobes nor cuts its fades short.
import { linspace, TAU } from '../base/numbers.ts';
import { outerNulls, reflectionAt, type PathSweep } from '../physics/radio/fades.ts';
import type { Reflection } from '../physics/radio/propagation.ts';

export interface Sample {
  at: number;
  reflection: Reflection | null;
  /** False where the lobes are too close to draw, so that only their bounds can be. */
  resolved: boolean;
}

/** About three pixels each. */
const CELLS = 300;
const MOST_LOBES_IN_A_CELL = 0.3;
const SAMPLES_IN_A_LOBE = 32;

/** `horizon` gets a sample of its own, so that the lines run up to it. */
export function traceOf(sweep: PathSweep, horizon: number | null): Sample[] {
  const { from, to } = sweep;
  const sample = (at: number, resolved: boolean = true): Sample => ({
    at,
    reflection: reflectionAt(sweep, at),
    resolved,
  });
  const aroundHorizon = [1 - 1e-9, 1 + 1e-9]
    .map((share) => share * (horizon ?? 0))
    .filter((at) => at > from && at < to);
  const edges = [...linspace(from, to, CELLS + 1), ...aroundHorizon]
    .toSorted((a, b) => a - b)
    .map((at) => sample(at));
  const turns = edges.map(({ reflection }) => (reflection?.delay ?? 0) / TAU);
  const lobeCounts = turns.slice(1).map((end, n) => Math.abs(end - turns[n]));
  // A chart that is only just crowded at one end reads better whole.
  const most = Math.max(...lobeCounts) < 1 ? 1 : MOST_LOBES_IN_A_CELL;
  return lobeCounts.flatMap((lobes, n) => {
    const [start, end] = [edges[n].at, edges[n + 1].at];
    const resolved = lobes <= most;
    const even = linspace(start, end, resolved ? 2 + Math.floor(lobes * SAMPLES_IN_A_LOBE) : 2);
    return [...even.slice(n > 0 ? 1 : 0), ...(resolved ? outerNulls(sweep, start, end) : [])]
      .toSorted((a, b) => a - b)
      .map((at) => sample(at, resolved));
  });
}
