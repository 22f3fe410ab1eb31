import type { BackendInfo } from './backend.ts';
import type { Warning } from './diagnostics.ts';

/** The version of every result's JSON format. */
export const FORMAT_VERSION = 1;

export interface Report {
  version: number;
  warnings: Warning[];
}

/** Options with every default filled in. Passed back, they repeat the run. */
export type ResolvedParameters = Record<string, string | number | boolean | number[]>;

export interface SurfaceReport extends Report {
  parameters: ResolvedParameters;
  backend: BackendInfo;
}

export function withoutUndefined(
  values: Record<string, ResolvedParameters[string] | undefined>,
): ResolvedParameters {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  ) as ResolvedParameters;
}
