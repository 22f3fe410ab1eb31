// A film passes through states that the user never saw, so what the page would have warned of is told at its end.
import type { Warning } from '../../base/diagnostics.ts';
import { formatNumber } from '../../charts/labels.ts';
import { mirrorRoughness } from '../state/study-options.ts';
import { sentences } from '../widgets/readings.ts';
import type { Shot } from './films.ts';

/** More would not fit in a message. */
const MOST_TOLD = 2;

export class Doubts {
  private frames = 0;
  /** The first of each kind, with where it came. */
  private readonly firsts = new Map<string, string>();

  add({ state, step }: Shot, warnings: Warning[]): void {
    if (warnings.length > 0) this.frames++;
    const place =
      step === undefined ? `At √g = ${formatNumber(mirrorRoughness(state), 2)}` : `Step ${step + 1}`;
    for (const { code, message } of warnings)
      if (!this.firsts.has(code)) this.firsts.set(code, `${place}: ${message}`);
  }

  /** Empty if no frame had a warning. */
  get words(): string {
    if (this.frames === 0) return '';
    const told = [...this.firsts.values()].slice(0, MOST_TOLD);
    const untold = this.firsts.size - told.length;
    const count = `The page would show a warning for ${this.frames} of its frames.`;
    return sentences(count, ...told, untold > 0 && `There ${untold > 1 ? 'are' : 'is'} ${untold} more.`);
  }
}
