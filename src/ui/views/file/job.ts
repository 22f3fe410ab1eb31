import { wrap } from 'comlink';
import { messageOf } from '../../../base/diagnostics.ts';
import type { Job } from '../../work/lab.ts';
import { ownMap } from './own-map.ts';
import type { LoadMap } from './worker.ts';

/** Reads the chosen files into `ownMap`, and yields what went wrong, if anything did. */
export function fileJob(): Job<{ problem?: string }, unknown> {
  const [{ files, choices }, options] = [ownMap, { ...ownMap.options }];
  const id = JSON.stringify([choices, options]);
  return {
    slot: 'own map',
    inputs: id,
    async *run() {
      const { default: FileWorker } = await import('./worker.ts?worker&inline');
      // A worker for each reading, since ending it is the one sure way to get its memory back.
      const worker = new FileWorker();
      const problem = await wrap<LoadMap>(worker)(files, options).then(
        (loaded) => void (ownMap.loaded = { ...loaded, id }),
        messageOf,
      );
      worker.terminate();
      yield { problem };
    },
  };
}
