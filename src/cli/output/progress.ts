import { counted } from '../../base/numbers.ts';
import { formatDuration } from '../../base/units.ts';
import { showStatus } from './status-line.ts';

const REDRAW_MS = 200;

/** One line on a terminal's stderr, with the time left. It stays silent in a pipe and on short runs. */
export class Progress {
  private first: { time: number; share: number } | undefined;
  private share = 0;
  private drawn = performance.now();

  /** `share` runs from 0 to 1. When it falls back, a new stage has begun. */
  update(share: number, words: string): void {
    const time = performance.now();
    // The rate leaves out the first step, which includes compiling the shaders.
    if (!this.first || share < this.share) this.first = { time, share };
    this.share = share;
    if (time - this.drawn < REDRAW_MS) return;
    this.drawn = time;
    const seconds = Math.ceil((((time - this.first.time) / 1000) * (1 - share)) / (share - this.first.share));
    showStatus(share > this.first.share ? `${words}, about ${formatDuration(seconds)} left` : words);
  }

  /** What to tell the share that is done of `total` things. */
  counting(total: number, noun: string): (share: number) => void {
    return (share) => this.update(share, `${Math.floor(share * total + 1e-6)} of ${counted(total, noun)}`);
  }

  clear(): void {
    showStatus('');
  }
}
