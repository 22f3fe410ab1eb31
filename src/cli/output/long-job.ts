import type { Backend } from '../../backend/backend.ts';
import { secondsFor } from '../../study/measure/solves.ts';
import { duration } from './progress.ts';

const LONG_SECONDS = 180;

/** Says so before a job of many minutes. `work` is an exact solver's. */
export function announceLongJob(work: number, { info }: Backend, cure: string): void {
  const seconds = secondsFor(work, info);
  if (seconds > LONG_SECONDS)
    process.stderr.write(
      `This may take roughly ${duration(seconds)} on ${info.kind === 'cpu' ? 'the CPU' : 'this adapter'}. ${cure}\n`,
    );
}
