import { wrap } from 'comlink';
import { messageOf } from '../../../base/diagnostics.ts';
import type { Job } from '../../work/lab.ts';
import { ownMap, type Choice, type Problem } from './own-map.ts';
import type { LoadMap } from './worker.ts';

/** Reads the chosen files into `ownMap`, and yields what went wrong, if anything did. */
export function fileJob(choice: Choice): Job<{ problem?: Problem }, unknown> {
  const { number, files, options } = choice;
  const id = JSON.stringify([number, options]);
  return {
    slot: 'own map',
    inputs: id,
    async *run() {
      const { default: FileWorker } = await import('./worker.ts?worker&inline');
      // A worker for each reading, since ending it is the one sure way to get its memory back.
      const worker = new FileWorker();
      const read = await wrap<LoadMap>(worker)(files, options).catch((error: unknown) => ({
        words: messageOf(error),
        asked: [],
      }));
      worker.terminate();
      if (!('words' in read)) ownMap.loaded = { ...read, id, choice };
      yield 'words' in read ? { problem: read } : {};
    },
  };
}
