import { wrap } from 'comlink';
import { messageOf } from '../../../base/diagnostics.ts';
import type { Job } from '../../work/lab.ts';
import { ownMap, type Problem } from './own-map.ts';
import type { LoadMap } from './worker.ts';

/** Reads the chosen files into `ownMap`, and yields what went wrong, if anything did. */
export function fileJob(): Job<{ problem?: Problem }, unknown> {
  const [{ files, choices }, options] = [ownMap, { ...ownMap.options }];
  const id = JSON.stringify([choices, options]);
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
      if (!('words' in read)) ownMap.loaded = { ...read, id };
      yield 'words' in read ? { problem: read } : {};
    },
  };
}
