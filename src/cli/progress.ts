const REDRAW_MS = 200;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Writes over the last status. A pipe gets none. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001B[K${text}`);
}

/** One line on a terminal's stderr, with the time left. It stays silent in a pipe and on short runs. */
export class Progress {
  private first: { time: number; done: number } | undefined;
  private drawn = performance.now();

  constructor(
    private readonly total: number,
    private readonly unit: string,
  ) {}

  update(done: number): void {
    const time = performance.now();
    // The rate leaves out the first step, which includes compiling the shaders.
    this.first ??= { time, done };
    if (time - this.drawn < REDRAW_MS) return;
    this.drawn = time;
    const secondsEach = (time - this.first.time) / 1000 / (done - this.first.done);
    const left = done > this.first.done ? `, about ${duration(secondsEach * (this.total - done))} left` : '';
    showStatus(`${done} of ${this.total} ${this.unit}${left}`);
  }

  clear(): void {
    showStatus('');
  }
}
