import { Progress } from './output/progress.ts';

/** Ctrl-C, and what a scheduler sends at its time limit. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs `job` with a line of progress. A stop aborts its signal, and a second one ends the process on the spot. */
export async function longRun<Result>(
  job: (progress: Progress, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  const stop = new AbortController();
  const stopListening = (): void => STOP_SIGNALS.forEach((name) => process.off(name, interrupt));
  const interrupt = (): void => {
    stopListening();
    stop.abort();
  };
  const hangUp = (): void => stop.abort();
  for (const name of STOP_SIGNALS) process.on(name, interrupt);
  process.on('SIGHUP', hangUp);
  try {
    return await job(progress, stop.signal);
  } finally {
    stopListening();
    // A closing terminal hangs up more than once, and the partial result has yet to be written.
    if (!stop.signal.aborted) process.off('SIGHUP', hangUp);
    progress.clear();
  }
}
