import { Progress } from './output/progress.ts';

/** Ctrl-C, and what a scheduler sends at its time limit. */
const STOPS = ['SIGINT', 'SIGTERM'];

/** Runs `job` with a line of progress. A stop aborts its signal, and a second one ends the process on the spot. */
export async function longRun<Result>(
  job: (progress: Progress, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const progress = new Progress();
  const stop = new AbortController();
  const stopListening = (): void => STOPS.forEach((name) => process.off(name, interrupt));
  const interrupt = (): void => {
    stopListening();
    stop.abort();
  };
  for (const name of STOPS) process.on(name, interrupt);
  try {
    return await job(progress, stop.signal);
  } finally {
    stopListening();
    progress.clear();
  }
}
