// Solves away from the page's own thread, which only passes the heavy sums on to its device.
import type { Backend } from '../../backend/backend.ts';
import type { Operation } from '../../backend/operations.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { exposeWorded } from '../work/expose-worded.ts';
import { answersTo, type Answer } from './answers.ts';
import type { Question } from './questions.ts';

/** What can be sent of a device. With none, the worker has a CPU reference of its own. */
type Lent = Pick<Backend, 'info' | 'batchFacets' | 'mostFacets'>;

export type News = { index: number; answer: Answer } | { share: number };

/** A software adapter beats the CPU reference only at these. Any other would just keep the scene waiting. */
const FULL_WAVE_SUMS: Operation[] = ['pairSums', 'planeWaves'];

function borrowed(lent: Lent, onDevice: Backend['run']): Backend {
  const cpu = new CpuBackend();
  return {
    ...lent,
    run: (name, patches, request, onAdvance) =>
      lent.info.software && !FULL_WAVE_SUMS.includes(name)
        ? cpu.run(name, patches, request, onAdvance)
        : onDevice(name, patches, request),
    dispose: () => {},
  };
}

async function solve(
  questions: Question[],
  tell: (news: News) => void,
  lent?: Lent,
  run?: Backend['run'],
): Promise<void> {
  const backend = lent ? borrowed(lent, run!) : new CpuBackend();
  const shares = questions.map(() => 0);
  const advance = (n: number, share: number): void => {
    const rounded = Number(share.toPrecision(2));
    if (rounded <= shares[n]) return;
    shares[n] = rounded;
    tell({ share: Math.min(...shares) });
  };
  // They take turns, so that each has a first answer soon.
  const open = new Map(
    questions.map((question, n) => [n, answersTo(backend, question, (share) => advance(n, share))]),
  );
  while (open.size > 0) {
    for (const [n, answers] of open) {
      const { done, value } = await answers.next();
      if (done) open.delete(n);
      else await tell({ index: n, answer: value });
    }
  }
}

export type Solve = typeof solve;

exposeWorded(solve);
