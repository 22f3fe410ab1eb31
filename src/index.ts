// The library, for browsers. Its types serve Node's entry, src/node/index.ts, as well.
import { openBrowserBackend } from './library/browser-backend.ts';
import { openWith } from './library/open.ts';
import type { OpenOptions, Roughcast } from './library/types.ts';

export * from './library/shared.ts';

/** Opens a GPU, or the CPU reference, for any number of runs. Call `dispose` when done. */
export function openRoughcast(options: OpenOptions = {}): Promise<Roughcast> {
  return openWith(openBrowserBackend, options);
}
