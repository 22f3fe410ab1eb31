import type { Cost } from './costs.ts';

/** Half of the 50 ms that a submission may take, since a pass can be slower than its counts suggest. */
const PLANNED_MS = 25;
/** Moving a byte takes about as long as this many operations, on real and software GPUs alike. */
const OPERATIONS_PER_BYTE = 50;
/** The rate is that of about the last this many milliseconds of work. */
const MEMORY_MS = 500;
/** A busy host makes the device seem slow. Without a floor, submissions would shrink until all was overhead. */
const LEAST_BUDGET = 5e7;

export function workOf({ bytes, operations }: Cost): number {
  return operations + OPERATIONS_PER_BYTE * bytes;
}

/** Measures how fast the device works, and so how much work one submission may hold. */
export class Pacer {
  private work: number;
  private busyMs = 10;
  private lastFinish = 0;

  /** The first guess, in work a millisecond, is that of a slow device of its kind. */
  constructor(software: boolean) {
    this.work = this.busyMs * (software ? 2e7 : 2e8);
  }

  get budget(): number {
    return Math.max(LEAST_BUDGET, (PLANNED_MS * this.work) / this.busyMs);
  }

  /** For a submission that had shaders to compile, whose time says nothing of the device's rate. */
  skipped(finishedAt: number): void {
    this.lastFinish = finishedAt;
  }

  /**
   * Times are in milliseconds. A submission starts when it is made or when the last one ends.
   * Work that `isBound` may have been far less, so it can show the device to be slower but never faster.
   */
  finished(work: number, submittedAt: number, finishedAt: number, isBound: boolean = false): void {
    const busyMs = finishedAt - Math.max(submittedAt, this.lastFinish);
    if (isBound && work / busyMs > this.work / this.busyMs) return this.skipped(finishedAt);
    const kept = Math.min(1, MEMORY_MS / (this.busyMs + busyMs));
    this.lastFinish = finishedAt;
    this.work = kept * (this.work + work);
    this.busyMs = kept * (this.busyMs + busyMs);
  }
}
