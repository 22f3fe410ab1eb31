import type { Backend } from './backend.ts';
import type { GeneratedPatches } from './patches.ts';

/** Terms beyond this many make a request heavy enough to want a smaller batch. */
const TERMS_PER_BATCH = 32;

/** Each patch brings sums of its own to read back, however short a profile it is. */
const MOST_PATCHES = 2048;

export function* splitIntoBatches(
  backend: Pick<Backend, 'batchFacets'>,
  all: GeneratedPatches,
  terms: number,
): Generator<GeneratedPatches> {
  const facets = all.recipe.nx * all.recipe.ny * Math.ceil(Math.max(1, terms) / TERMS_PER_BATCH);
  const fitting = Math.min(MOST_PATCHES, Math.floor(backend.batchFacets / facets));
  // Even batches keep together the two patches that share a transform.
  const size = fitting < 2 ? 1 : fitting - (fitting % 2);
  for (let done = 0; done < all.count; done += size)
    yield { ...all, first: all.first + done, count: Math.min(size, all.count - done) };
}

/** Yields each item's result in order, starting the next before awaiting the last, so the device never idles. */
export async function* overlapped<Item, Result>(
  items: Iterable<Item>,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  let previous: Promise<Result> | undefined;
  let next: Promise<Result> | undefined;
  try {
    for (const item of items) {
      next = start(item);
      next.catch(() => {});
      if (previous) yield await previous;
      previous = next;
    }
    if (previous) yield await previous;
  } finally {
    // A caller that stops early must not leave work on the device.
    await next?.catch(() => {});
  }
}
