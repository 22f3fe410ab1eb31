import type { BackendInfo } from './backend.ts';
import type { Warning } from './diagnostics.ts';
import type { HeightModel } from './height-models.ts';
import type { ParameterName, Parameters } from './parameters.ts';

/** The version of every result's JSON format. */
export const FORMAT_VERSION = 1;

export interface Report {
  version: number;
  warnings: Warning[];
}

type Values = Omit<Parameters, 'model'> & { model?: HeightModel };

/** Options with every default filled in. Passed back, they repeat the run. */
export type Resolved<Always extends ParameterName, Sometimes extends ParameterName = never> = Required<
  Pick<Values, Always>
> &
  Pick<Values, Sometimes>;

export interface SurfaceReport<ResolvedParameters> extends Report {
  parameters: ResolvedParameters;
  backend: BackendInfo;
}

export function withoutUndefined<Entries extends object>(values: Entries): Entries {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Entries;
}
