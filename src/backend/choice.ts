// Asking for a back end, in the same words for the command, for Node and for browsers.
import type { Warning } from '../base/diagnostics.ts';
import { choice, type Reader } from '../parameters/readers.ts';
import type { Backend } from './backend.ts';

export type BackendKind = 'auto' | 'gpu' | 'cpu';

export const backendKind: Reader<BackendKind> = choice(['auto', 'gpu', 'cpu']);

export interface BackendChoice {
  backend: BackendKind;
  /** Part of an adapter's name. */
  adapter?: string;
}

export interface OpenedBackend<Kind extends Backend = Backend> {
  backend: Kind;
  /** Added to every result. */
  warnings: Warning[];
  close: () => void;
}
