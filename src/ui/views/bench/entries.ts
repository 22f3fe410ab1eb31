// Every run that was made or loaded in this visit, and which of them are on show.
import type { Comparison, SavedRun } from '../../../bench/saved-runs.ts';
import type { BenchRun } from './run.ts';

/** It holds one of the three. A saved comparison lacks its runs' ranges, so it can only be shown alone. */
export interface Entry {
  name: string;
  own?: BenchRun;
  saved?: SavedRun;
  comparison?: Pick<Comparison, 'backends' | 'rows' | 'warnings'>;
}

export function runOf(entry?: Entry): SavedRun | undefined {
  return entry?.own?.report ?? entry?.saved;
}

export class Entries {
  readonly all: Entry[] = [];
  first: Entry | undefined;
  second: Entry | undefined;

  /** The last one made here. */
  get latest(): BenchRun | undefined {
    return this.all.findLast(({ own }) => own)?.own;
  }

  addOwn(own: BenchRun): void {
    const entry = { name: `run ${this.all.filter((other) => other.own).length + 1}`, own };
    this.all.push(entry);
    this.show(entry);
  }

  /** Shows the last two runs that were loaded, or the only one against the last that was made here. */
  addLoaded(loaded: Entry[]): void {
    this.all.push(...loaded);
    const last = loaded.at(-1)!;
    const saved = this.all.filter((entry) => entry.saved).slice(-2);
    if (last.comparison) this.show(last);
    else this.show(saved[0], saved[1] ?? this.all.findLast(({ own }) => own?.report));
  }

  show(first: Entry, second?: Entry): void {
    this.first = first;
    this.second = runOf(first) && runOf(second) && second;
  }
}
