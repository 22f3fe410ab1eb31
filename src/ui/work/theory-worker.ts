import { wrap, type Remote } from 'comlink';
import type { WorkerApi } from './worker.ts';
// Inline, because a page opened from disk may not load a worker from a file.
// oxlint-disable-next-line import/default -- Vite supplies this export.
import InlineWorker from './worker.ts?worker&inline';

export type TheoryWorker = Remote<WorkerApi>;

export function startWorker(): Remote<WorkerApi> {
  return wrap<WorkerApi>(new InlineWorker());
}
