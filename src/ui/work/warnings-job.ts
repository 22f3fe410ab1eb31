import type { Warning } from '../../base/diagnostics.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import type { Frame } from '../shell/frame.ts';
import type { State } from '../state/state.ts';
import { isAtMirror, mirrorOptions, receiverOptions } from '../state/study-options.ts';
import type { Job } from './lab.ts';
import type { TheoryWorker } from './theory-worker.ts';

/** The warnings of a run that need none of its results, but perhaps a hemisphere's `bandEdge`. */
export function planWarningsJob(
  slot: string,
  options: SimulateOptions,
  bandEdge?: number,
): Job<Warning[], TheoryWorker> {
  return {
    slot: `${slot} warnings`,
    inputs: [options, bandEdge],
    async *run(worker) {
      yield await worker.warnings(options, bandEdge);
    },
  };
}

/** At the receiver. */
export function warningsJob(state: State, pane: string): Job<Warning[], TheoryWorker> {
  return planWarningsJob(pane, receiverOptions(state));
}

/** Where the sum is known to be wrong. While the verdict is `stale`, it is that of earlier controls. */
export function sumFails(
  { state, theory }: Frame,
  pane: string = 'main',
): Record<'mirror' | 'receiver' | 'stale', boolean> {
  const receiver = theory.need(warningsJob(state, pane));
  const mirror = isAtMirror(state)
    ? receiver
    : theory.need(planWarningsJob(`${pane} mirror`, mirrorOptions(state)));
  const fails = (warnings: Warning[] = []): boolean =>
    warnings.some(({ code }) => code === 'approximation-fails');
  return {
    mirror: fails(mirror.value),
    receiver: fails(receiver.value),
    stale: mirror.stale || receiver.stale,
  };
}
