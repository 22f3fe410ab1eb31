import type { Warning } from '../base/diagnostics.ts';
import type { BackendInfo } from './backend.ts';

/** The version of every result's JSON format. */
export const FORMAT_VERSION = 1;

export interface Report {
  version: number;
  warnings: Warning[];
}

export interface SurfaceReport<ResolvedParameters> extends Report {
  /** With every default filled in. Passed back, they repeat the run. */
  parameters: ResolvedParameters;
  backend: BackendInfo;
}
