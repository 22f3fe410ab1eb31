import { wrap } from 'comlink';
import { messageOf } from '../../../base/diagnostics.ts';
import type { Job } from '../../work/lab.ts';
import { ownMap } from './own-map.ts';
import type { LoadMap } from './worker.ts';
// oxlint-disable-next-line import/default -- Vite supplies this export.
import FileWorker from './worker.ts?worker&inline';

/** Reads the chosen files into `ownMap`, and yields what went wrong, if anything did. */
export function fileJob(flags: string): Job<{ problem?: string }, unknown> {
  const { files, choices } = ownMap;
  return {
    slot: 'own map',
    inputs: [choices, flags],
    async *run() {
      // A worker for each reading, since ending it is the one sure way to get its memory back.
      const worker = new FileWorker();
      const outcome = await wrap<LoadMap>(worker)(files, flags).then(
        (loaded) => void (ownMap.loaded = { ...loaded, id: `${choices} ${flags}` }),
        messageOf,
      );
      worker.terminate();
      yield { problem: outcome };
    },
  };
}
