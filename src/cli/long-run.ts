import { Progress } from './progress.ts';

/** Runs `job` with a line of progress. Ctrl-C aborts its signal, and a second one ends the process on the spot. */
export async function longRun<Result>(
  job: (progress: Progress, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  process.once('SIGINT', interrupt);
  try {
    return await job(progress, stop.signal);
  } finally {
    process.off('SIGINT', interrupt);
    progress.clear();
  }
}
