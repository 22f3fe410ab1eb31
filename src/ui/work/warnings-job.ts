import type { Warning } from '../../base/diagnostics.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import type { Frame } from '../shell/frame.ts';
import { isAtMirror, mirrorOptions, receiverOptions } from '../state/study-options.ts';
import type { Outcome } from './lab.ts';
import type { TheoryWorker } from './theory-worker.ts';

/** The warnings of a run that need none of its results, but perhaps a hemisphere's `bandEdge`. */
export function plannedWarnings(
  { theory, pane = 'main' }: Frame,
  slot: string,
  options: SimulateOptions,
  bandEdge?: number,
): Outcome<Warning[]> {
  const run = (worker: TheoryWorker): Promise<Warning[]> => worker.warnings(options, bandEdge);
  return theory.need({ slot: `${pane} ${slot} warnings`, inputs: [options, bandEdge], run });
}

export function receiverWarnings(frame: Frame): Outcome<Warning[]> {
  return plannedWarnings(frame, 'receiver', receiverOptions(frame.state));
}

function fails({ value = [] }: Outcome<Warning[]>): boolean {
  return value.some(({ code }) => code === 'approximation-fails');
}

/** Where the sum is known to be wrong. While the verdict is `stale`, it is that of earlier controls. */
export function sumFails(frame: Frame): Record<'mirror' | 'receiver' | 'stale', boolean> {
  const { state } = frame;
  const receiver = receiverWarnings(frame);
  const mirror = isAtMirror(state) ? receiver : plannedWarnings(frame, 'mirror', mirrorOptions(state));
  return { mirror: fails(mirror), receiver: fails(receiver), stale: mirror.stale || receiver.stale };
}
