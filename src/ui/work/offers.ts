// Which remedies get a button. The page's runs are not quite the command's, so each remedy is tried on them first.
import type { Remedy, Warning } from '../../base/diagnostics.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import type { WithLists } from '../../parameters/sweeps.ts';
import type { Frame } from '../shell/frame.ts';
import { sceneChanges, sceneRemedy } from '../state/remedies.ts';
import type { State } from '../state/state.ts';
import type { TheoryWorker } from './theory-worker.ts';

/** What a list of warnings is about. */
export interface Scope {
  runsOf: (state: State) => WithLists<SimulateOptions>[];
  /** The parameters that a view sets for itself, whatever the controls say. */
  fixed?: readonly string[];
  /** The view's own cap on the samples a side. */
  largestSize?: number;
}

type Checker = Pick<TheoryWorker, 'warnings'>;
/** For each code, its remedies as the page would set them. */
type Cures = Record<string, Remedy[]>;

/** Undefined where the runs are refused. */
async function codesAt(worker: Checker, { runsOf }: Scope, state: State): Promise<string[] | undefined> {
  try {
    const lists = await Promise.all(runsOf(state).map((options) => worker.warnings(options)));
    return lists.length > 0 ? lists.flat().map(({ code }) => code) : undefined;
  } catch {
    return undefined;
  }
}

async function curesOf(
  worker: Checker,
  scope: Required<Scope>,
  state: State,
  warnings: Warning[],
): Promise<Cures> {
  const planned = (await codesAt(worker, scope, state)) ?? [];
  const cures: Cures = {};
  for (const { code, remedies } of warnings) {
    const own = (cures[code] ??= []);
    for (const asked of remedies) {
      const remedy = sceneRemedy(asked, state, scope.largestSize);
      if (!remedy || scope.fixed.some((name) => name in remedy)) continue;
      if (own.some((other) => JSON.stringify(other) === JSON.stringify(remedy))) continue;
      // A warning that needs results cannot be tried, so its remedy must be taken whole.
      if (!planned.includes(code) && Object.keys(asked).some((name) => !(name in remedy))) continue;
      const left = await codesAt(worker, scope, { ...state, ...sceneChanges(remedy) });
      if (left && !left.includes(code)) own.push(remedy);
    }
  }
  return cures;
}

/** The warnings, with only the remedies that cure them on this page. `sceneChanges` applies those. */
export function withOffers(frame: Frame, slot: string, scope: Scope, warnings: Warning[]): Warning[] {
  const { state, theory, film } = frame;
  const largestSize = Math.min(frame.largestSize, scope.largestSize ?? Infinity);
  const isCurable = !film && warnings.some(({ remedies }) => remedies.length > 0);
  const run = (worker: Checker): Promise<Cures> =>
    curesOf(worker, { fixed: [], ...scope, largestSize }, state, warnings);
  const asked = warnings.map(({ code, remedies }) => [code, remedies]);
  const cures = isCurable
    ? theory.need({ slot: `${slot} remedies`, inputs: [scope.runsOf(state), largestSize, asked], run }).value
    : undefined;
  // Where two models have the same fault, a cure is for both, and stands once.
  return warnings.map((own, n) => ({
    ...own,
    remedies: (warnings.findLastIndex(({ code }) => code === own.code) === n && cures?.[own.code]) || [],
  }));
}
