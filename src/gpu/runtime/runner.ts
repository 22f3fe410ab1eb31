// Runs recorded work to its result: in order, in parts if it is long, and with GPU errors as exceptions.
import type { OnAdvance } from '../../backend/backend.ts';
import type { Compute, Recording } from './compute.ts';
import { DeviceLostError, isLost, OutOfMemoryError } from './faults.ts';

/** A quarter of a second of work, after which it can be stopped. Tens of thousands would crash a driver. */
const SUBMISSIONS_PER_PART = 10;

/** Metal and Direct3D compile a shader again, and report a failure there as `internal`. */
const ERROR_KINDS = ['out-of-memory', 'internal', 'validation'] as const;

/** A result that is on its way, or a recording that will end with one. */
export type Work<Result> = Promise<Result> | Recording<Promise<Result>>;

/** Lets the host choose how to wait for the device. */
export type Waiter = <Value>(pending: Promise<Value>) => Promise<Value>;

export class Runner {
  /** Set while a paused recording needs the buffers left as they are. */
  private paused: Promise<void> | undefined;
  private isReleaseDue = false;
  /** What first went wrong, until a call succeeds. */
  private fault: Error | undefined;

  constructor(
    private readonly compute: Compute,
    private readonly wait: Waiter = (pending) => pending,
  ) {}

  /**
   * `record` must record all its work before its first await. That keeps calls in order, so one may be submitted
   * while the last is still being read. A `Recording` is paused now and then, for the device to catch up.
   */
  async run<Result>(record: () => Work<Result>, onAdvance?: OnAdvance): Promise<Result> {
    while (this.paused) await this.paused;
    const { compute } = this;
    let work: Work<Result> | undefined;
    let resume: (() => void) | undefined;
    const part = async (): Promise<{ result: Result } | undefined> => {
      const last = compute.submitter.count + SUBMISSIONS_PER_PART;
      work ??= record();
      if (work instanceof Promise) return { result: await work };
      let step = work.next();
      while (!step.done && compute.submitter.count < last) step = work.next();
      if (step.done) return { result: await step.value };
      this.paused ??= new Promise((done) => (resume = done));
      // Unlike a wait for the queue, a read fails if the device is lost.
      await compute.read(compute.buffers.storage('pause', 4), 4);
      onAdvance?.(step.value);
      return undefined;
    };
    try {
      let finished = await this.inErrorScopes(part);
      while (!finished) finished = await this.inErrorScopes(part);
      onAdvance?.(1);
      return finished.result;
    } finally {
      if (resume) {
        this.paused = undefined;
        if (this.isReleaseDue) this.release();
        resume();
      }
    }
  }

  /** Frees every buffer, as soon as no paused recording needs them. */
  release(): void {
    this.isReleaseDue = this.paused !== undefined;
    if (!this.isReleaseDue) this.compute.release();
  }

  private async inErrorScopes<Result>(record: () => Promise<Result>): Promise<Result> {
    const { device, reader, pipelines } = this.compute;
    for (const kind of ERROR_KINDS.toReversed()) device.pushErrorScope(kind);
    const result = reader.gathering(record);
    const scopes = Promise.all(ERROR_KINDS.map(() => device.popErrorScope()));
    const [outcome, errors] = await this.wait(Promise.allSettled([result, scopes]));
    const [outOfMemory, internal, invalid] = errors.status === 'fulfilled' ? errors.value : [];
    if (outOfMemory || internal || invalid) {
      // The failed work left its buffers unfilled, or invalid if memory ran out. None may be reused.
      this.release();
      if (internal) {
        pipelines.forget();
        this.fault = new Error(`The GPU's driver failed: ${internal.message}`);
      }
      if (outOfMemory) this.fault = new OutOfMemoryError('The GPU ran out of memory. Use a smaller size.');
      // A call that overlaps such a fault finds its buffers or pipelines invalid, for the same cause.
      throw this.fault ?? new Error(`The GPU reported an error: ${invalid!.message}`);
    }
    if (outcome.status === 'fulfilled') {
      this.fault = undefined;
      return outcome.value;
    }
    throw (await isLost(device)) ? new DeviceLostError('The GPU was lost.') : outcome.reason;
  }
}
