// Asking for a back end, in the same words for the command, for Node and for browsers.
import type { Warning } from '../base/diagnostics.ts';
import type { Backend } from './backend.ts';

export const BACKEND_KINDS = ['auto', 'gpu', 'cpu'] as const;

export interface BackendChoice {
  backend: (typeof BACKEND_KINDS)[number];
  /** Part of an adapter's name. */
  adapter?: string;
}

export interface OpenedBackend<Kind extends Backend = Backend> {
  backend: Kind;
  /** Added to every result. */
  warnings: Warning[];
  close: () => void;
}
