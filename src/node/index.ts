// The library, for Node. Dawn loads only when an adapter is looked for.
import { openWith } from '../library/open.ts';
import type { OpenOptions, Roughcast } from '../library/types.ts';
import { openBackend } from './open-backend.ts';

export * from '../library/shared.ts';

export function openRoughcast(options: OpenOptions = {}): Promise<Roughcast> {
  return openWith(openBackend, options);
}
