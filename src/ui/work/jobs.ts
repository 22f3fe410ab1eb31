// The simulations that more than one part of the page shares.
import type { Backend } from '../../backend/backend.ts';
import { decibels } from '../../base/numbers.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import { powerSplit, type PowerSplit } from '../../physics/scattering/ensemble.ts';
import type { PlannedRow } from '../../study/measure/prediction.ts';
import { flatMirrorPower } from '../../study/setup/observations.ts';
import { planSimulation, type SimulationPlan } from '../../study/simulation/plan.ts';
import { runSimulation } from '../../study/simulation/run.ts';
import type { SimulationSums } from '../../study/simulation/sums.ts';
import type { Frame } from '../shell/frame.ts';
import type { State } from '../state/state.ts';
import { isAtMirror, mirrorOptions, modelStates, receiverOptions } from '../state/study-options.ts';
import type { Job } from './lab.ts';
import type { Turn } from './run.ts';

/** The scenes that can stand side by side, one for each of `modelStates`. */
export const PANES = ['main', 'second'];

export function modelFrames(frame: Frame): Frame[] {
  return modelStates(frame.state).map((state, n) => ({ ...frame, state, pane: PANES[n] }));
}

export interface Ensemble {
  patches: number;
  /** A row has its own `patches` where the rows come from separate runs. */
  rows: (PlannedRow & PowerSplit & { patches?: number })[];
  /** A flat patch's power where that is not 1: in the near field's first direction, or with a material. */
  flat?: number;
}

/** Relative to a flat mirror's power, so that one chart holds for any material. */
export function overFlat({ patches, rows, flat = 1 }: Ensemble): Ensemble {
  const over = (value: number | null, whole: number): number | null => value && value / whole;
  const scaledRows = rows.map((row) => ({
    ...row,
    coherent: over(row.coherent, flat),
    coherentDb: row.coherentDb === null ? null : row.coherentDb - decibels(flat),
    noiseFloor: over(row.noiseFloor, flat),
    standardError: over(row.standardError, Math.sqrt(flat)),
  }));
  return { patches, rows: flat > 0 ? scaledRows : [] };
}

export function ensembleOf({ rows }: SimulationPlan, sums: SimulationSums): Ensemble {
  const ofMaterial = rows[0].boundary.kind === 'electromagnetic' ? flatMirrorPower(rows[0]) : undefined;
  return {
    patches: sums.patches,
    flat: sums.flat ? sums.flat[0] ** 2 : ofMaterial,
    rows: rows.map((row, n) => ({ ...row, ...powerSplit(sums.rows[n]) })),
  };
}

/** Passes running results on, and tells what share of `count` patches each one holds. */
export async function* withShare<Result extends { patches: number } | null>(
  results: AsyncIterable<Result>,
  count: number,
  { advance }: Turn,
): AsyncGenerator<Result> {
  for await (const result of results) {
    advance((result?.patches ?? 0) / count);
    yield result;
  }
}

/** `runSimulation`, with its progress told both within a step and after it. */
export async function* simulated(
  backend: Backend,
  plan: SimulationPlan,
  { advance }: Turn,
): ReturnType<typeof runSimulation> {
  for await (const totals of runSimulation(backend, plan, advance)) {
    advance(totals.sums.patches / plan.patches.count);
    yield totals;
  }
}

export function ensembleJob(slot: string, options: SimulateOptions): Job<Ensemble> {
  return {
    slot,
    inputs: options,
    async *run(backend, turn) {
      const plan = planSimulation(options);
      for await (const { sums } of simulated(backend, plan, turn)) yield ensembleOf(plan, sums);
    },
  };
}

export function mirrorJob(state: State, pane: string = 'main'): Job<Ensemble> {
  return { ...ensembleJob(`${pane} mirror`, mirrorOptions(state)), urgent: true };
}

export function receiverJob(state: State, pane: string = 'main'): Job<Ensemble> {
  if (isAtMirror(state)) return mirrorJob(state, pane);
  return { ...ensembleJob(`${pane} receiver`, receiverOptions(state)), urgent: true };
}
