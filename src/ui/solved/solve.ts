// Starts a worker for each solve, since ending it stops the work at once. It loads on demand.
import { proxy, wrap } from 'comlink';
import type { Backend } from '../../backend/backend.ts';
import type { Question } from './questions.ts';
// oxlint-disable-next-line import/default -- Vite supplies this export.
import SolveWorker from './worker.ts?worker&inline';
import type { News, Solve } from './worker.ts';

/** Ends when all is answered, or when `signal` aborts. */
export async function solve(
  backend: Backend,
  questions: Question[],
  hear: (news: News) => void,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return;
  const worker = new SolveWorker();
  const { info, batchFacets, mostFacets } = backend;
  const run: Backend['run'] = (name, patches, request) =>
    backend.run(name, patches, request, () => signal.throwIfAborted());
  // The page's own CPU reference has one thread, which the bars must not wait for.
  const lent = info.kind === 'gpu' ? { info, batchFacets, mostFacets } : undefined;
  const stopped = new Promise<void>((resolve, reject) => {
    signal.addEventListener('abort', () => resolve());
    worker.addEventListener('error', ({ message }) => reject(new Error(message)));
  });
  try {
    await Promise.race([stopped, wrap<Solve>(worker)(questions, proxy(hear), lent, proxy(run))]);
  } finally {
    worker.terminate();
  }
}
