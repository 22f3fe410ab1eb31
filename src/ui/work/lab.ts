// Runs the work that the page needs, one small step at a time. Nothing is queued: the next step is chosen
// only when the last is done, from what the latest frame asked for, so stale work is never started.
import type { Backend } from '../../backend/backend.ts';

export interface Job<Result, Tool = Backend> {
  /** The place on the page that the result fills. */
  slot: string;
  /** Everything the result depends on, as JSON. */
  inputs: unknown;
  /** Yields ever better results. */
  run: (tool: Tool) => AsyncGenerator<Result>;
  /** Whether the job refines its result before the others have their turn. */
  urgent?: boolean;
}

export interface Outcome<Result> {
  /** The latest result. While `stale`, it is that of earlier inputs. */
  value: Result | undefined;
  stale: boolean;
  done: boolean;
}

interface Slot<Tool> {
  job: Job<unknown, Tool>;
  key: string;
  /** The key that `steps` was started for, and the one that `value` belongs to. */
  runningKey?: string;
  valueKey?: string;
  doneKey?: string;
  steps?: AsyncGenerator<unknown>;
  value?: unknown;
  /** When it last had a turn, and the milliseconds spent on its current inputs. */
  lastTurn: number;
  spent: number;
}

/** An urgent job gets this many times the others' share of the device. */
const URGENT_SHARE = 3;

export class Lab<Tool> {
  /** How often `need` has given a result of earlier inputs. */
  staleAnswers = 0;
  private readonly slots = new Map<string, Slot<Tool>>();
  private wanted = new Set<Slot<Tool>>();
  private turns = 0;
  private working = false;

  constructor(
    readonly tool: Tool,
    private readonly onResult: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Runs `frame`. The jobs that it needs are the only ones that go on. */
  plan(frame: () => void): void {
    this.wanted = new Set();
    try {
      frame();
    } finally {
      void this.work();
    }
  }

  need<Result>(job: Job<Result, Tool>): Outcome<Result> {
    const key = JSON.stringify(job.inputs);
    const slot = Object.assign(this.slots.get(job.slot) ?? { lastTurn: 0, spent: 0 }, {
      job,
      key,
    }) as Slot<Tool>;
    this.slots.set(job.slot, slot);
    this.wanted.add(slot);
    const stale = slot.valueKey !== key;
    if (stale && slot.value !== undefined) this.staleAnswers++;
    return { value: slot.value as Result | undefined, stale, done: slot.doneKey === key };
  }

  get busy(): boolean {
    return this.unfinished().length > 0;
  }

  private unfinished(): Slot<Tool>[] {
    return [...this.wanted].filter((slot) => slot.doneKey !== slot.key);
  }

  /** First answers come before refinements, and take turns so that a drag starves none of them. */
  private next(): Slot<Tool> | undefined {
    const open = this.unfinished();
    const unanswered = open.filter((slot) => slot.valueKey !== slot.key);
    const cost = (slot: Slot<Tool>): number => slot.spent / (slot.job.urgent ? URGENT_SHARE : 1);
    if (unanswered.length > 0) return unanswered.toSorted((a, b) => a.lastTurn - b.lastTurn)[0];
    return open.toSorted((a, b) => cost(a) - cost(b))[0];
  }

  private async work(): Promise<void> {
    if (this.working) return;
    this.working = true;
    for (let slot = this.next(); slot; slot = this.next()) {
      await this.step(slot);
      this.onResult();
    }
    this.working = false;
  }

  private async step(slot: Slot<Tool>): Promise<void> {
    const { job, key } = slot;
    const start = performance.now();
    slot.lastTurn = ++this.turns;
    try {
      if (slot.runningKey !== key) {
        await slot.steps?.return(undefined);
        Object.assign(slot, { steps: job.run(this.tool), runningKey: key, doneKey: undefined, spent: 0 });
      }
      const { done, value } = await slot.steps!.next();
      Object.assign(slot, done ? { doneKey: key } : { value, valueKey: key });
    } catch (error) {
      Object.assign(slot, { value: undefined, valueKey: key, doneKey: key });
      this.onError(error);
    }
    slot.spent += performance.now() - start;
  }
}
