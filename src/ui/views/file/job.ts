import { proxy, wrap } from 'comlink';
import type { OnAdvance } from '../../../backend/backend.ts';
import { messageOf } from '../../../base/diagnostics.ts';
import type { Job } from '../../work/lab.ts';
import { unlessAborted } from '../../work/run.ts';
import type { OwnFile } from './own-file.ts';
import type { Choice, Problem } from './own-map.ts';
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

/** Reads the chosen files into `file`, and gives what went wrong, if anything did. */
export function fileJob(file: OwnFile): Job<Problem | undefined, unknown> {
  const { choice } = file;
  const id = JSON.stringify([choice.number, choice.options]);
  return {
    slot: 'own map',
    inputs: id,
    async run(_, turn) {
      const read = await turn.request((signal) => readIn(choice, turn.advance, signal));
      if ('words' in read) return read;
      file.loaded = { ...read, id, choice };
      return undefined;
    },
  };
}
