import type { BackendInfo } from '../backend/backend.ts';
import type { Warning } from '../base/diagnostics.ts';
import type { HeightModel } from '../physics/surface/height-models.ts';
import type { ParameterName, Parameters } from './schema.ts';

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
