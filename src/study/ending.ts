import { InputError, messageOf, warning, type Remedy, type Warning } from '../base/diagnostics.ts';

/** Holds back whatever cuts a run short, a stop or a failure, so that the work which was finished can be reported. */
export class Ending {
  private cut: { error: unknown } | undefined;

  /** A back end that heeds the signal gives up its request, with the signal's reason. */
  constructor(private readonly signal?: AbortSignal) {}

  get isCut(): boolean {
    return this.cut !== undefined;
  }

  /** The steps, as far as they get. An error in the loop that reads them is not held back. */
  async *through<Step>(steps: AsyncIterable<Step>): AsyncGenerator<Step> {
    try {
      if (!this.cut) yield* steps;
    } catch (error) {
      this.cut = { error };
    }
  }

  /** Nothing, if the run is cut short by this step or before it. */
  async attempt<Result>(step: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return this.cut ? undefined : await step();
    } catch (error) {
      this.cut = { error };
      return undefined;
    }
  }

  /** For a run that has nothing to report. */
  rethrow(): void {
    if (this.cut) throw this.cut.error;
  }

  /** `extent` says how far the run got. */
  warning(extent: string, details?: Partial<Pick<Warning, 'values' | 'remedies'>>): Warning {
    const hasFailed = this.cut && this.cut.error !== this.signal?.reason;
    const cause = hasFailed ? `${messageOf(this.cut!.error).replace(/\.?$/, '.')} ` : '';
    return warning('partial', `${cause}The run was stopped ${extent}.`, details);
  }

  /** For a run that another can finish, with the parameters `rest`. What was refused would only be refused again. */
  warningToResume(extent: string, values: Warning['values'], rest: Remedy): Warning {
    if (this.cut?.error instanceof InputError) return this.warning(extent, { values });
    return this.warning(`${extent}. To finish it, run the rest and merge the two`, {
      values,
      remedies: [rest],
    });
  }
}

/** For a remedy that is being tried: nothing, if it is refused. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
