import { proxy, wrap } from 'comlink';
import type { OnAdvance } from '../../../backend/backend.ts';
import { messageOf } from '../../../base/diagnostics.ts';
import type { Job } from '../../work/lab.ts';
import { unlessAborted } from '../../work/run.ts';
import { ownMap, type Choice, type Problem } from './own-map.ts';
import type { LoadMap } from './worker.ts';

/** A worker for each reading, since ending it is the one sure way to stop it and to get its memory back. */
async function readIn(
  { files, options }: Choice,
  onAdvance: OnAdvance,
  signal: AbortSignal,
): ReturnType<LoadMap> {
  const { default: FileWorker } = await import('./worker.ts?worker&inline');
  signal.throwIfAborted();
  const worker = new FileWorker();
  const reading = wrap<LoadMap>(worker)(files, options, proxy(onAdvance)).catch((error: unknown) => ({
    words: messageOf(error),
    asked: [],
  }));
  return unlessAborted<Awaited<ReturnType<LoadMap>>>(reading, signal).finally(() => worker.terminate());
}

/** Reads the chosen files into `ownMap`, and yields what went wrong, if anything did. */
export function fileJob(choice: Choice): Job<{ problem?: Problem }, unknown> {
  const id = JSON.stringify([choice.number, choice.options]);
  return {
    slot: 'own map',
    inputs: id,
    async *run(_, turn) {
      const read = await turn.request((signal) => readIn(choice, turn.advance, signal));
      if (!('words' in read)) ownMap.loaded = { ...read, id, choice };
      yield 'words' in read ? { problem: read } : {};
    },
  };
}
