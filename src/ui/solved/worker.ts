// Solves away from the page's own thread, which only passes the heavy sums on to its device.
import type { Backend } from '../../backend/backend.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { exposeWorded } from '../work/expose-worded.ts';
import { answersTo, type Answer } from './answers.ts';
import type { Question } from './questions.ts';

/** What can be sent of a device. With none, the worker has a CPU reference of its own. */
export type Lent = Pick<Backend, 'info' | 'batchFacets' | 'mostFacets'>;

async function solve(
  questions: Question[],
  onAnswer: (index: number, answer: Answer) => void,
  lent?: Lent,
  run?: Backend['run'],
): Promise<void> {
  const backend: Backend = lent
    ? { ...lent, run: (name, patches, request) => run!(name, patches, request), dispose: () => {} }
    : new CpuBackend();
  // They take turns, so that each has a first answer soon.
  const open = new Map(questions.map((question, n) => [n, answersTo(backend, question)]));
  while (open.size > 0) {
    for (const [n, answers] of open) {
      const { done, value } = await answers.next();
      if (done) open.delete(n);
      else await onAnswer(n, value);
    }
  }
}

export type Solve = typeof solve;

exposeWorded(solve);
