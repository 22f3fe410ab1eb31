// A film's own labs. The page keeps its results, and a frame is given nothing that is still being refined.
import type { Backend } from '../../backend/backend.ts';
import type { Frame, Shown } from '../shell/frame.ts';
import { Lab } from '../work/lab.ts';
import type { TheoryWorker } from '../work/theory-worker.ts';

export class Results {
  private readonly lab: Lab<Backend>;
  private readonly theory: Lab<TheoryWorker>;
  private readonly errors: unknown[] = [];
  private wake = (): void => {};

  constructor(
    private readonly page: Frame,
    private readonly signal: AbortSignal,
  ) {
    const wake = (): void => this.wake();
    const fail = (error: unknown): void => void this.errors.push(error);
    this.lab = new Lab(page.lab.workshop, wake, fail);
    this.theory = new Lab(page.theory.workshop, wake, fail);
    signal.addEventListener('abort', wake);
  }

  /** What `ask` gives for this scene, once every job that it needs has finished. */
  async finished<Result>(shown: Shown, ask: (frame: Frame) => Result): Promise<Result> {
    const { lab, theory, signal } = this;
    const frame = { ...this.page, ...shown, lab, theory, refresh: () => {}, film: signal };
    for (;;) {
      signal.throwIfAborted();
      if (this.errors.length > 0) throw this.errors[0];
      let result!: Result;
      lab.plan(() => theory.plan(() => (result = ask(frame))));
      if (!lab.busy && !theory.busy) return result;
      await new Promise<void>((wake) => (this.wake = wake));
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.theory.close(), this.lab.close()]);
  }
}
