import type { Backend } from '../backend/backend.ts';
import { InputError } from '../base/diagnostics.ts';
import { FORMAT_VERSION, type Resolved, type SurfaceReport } from '../parameters/report.ts';
import {
  HEIGHT_PARAMETERS,
  readParameters,
  SURFACE_PARAMETERS,
  WAVE_PARAMETERS,
  type Options,
} from '../parameters/schema.ts';
import type { Grid } from '../physics/math/grid.ts';
import { momentsFromSums, sumPowers, type Moments } from '../physics/math/moments.ts';
import type { Field } from '../physics/surface/recipe.ts';
import { specularOf } from './setup/stations.ts';
import { fieldScales, setUpSurface, type SurfaceSetup } from './setup/surface.ts';
import { samplingWarnings } from './validity/checks.ts';
import { generatedCorrelation } from './validity/conditions.ts';

export const GENERATE_PARAMETERS = [
  ...WAVE_PARAMETERS,
  'grazing',
  ...HEIGHT_PARAMETERS,
  ...SURFACE_PARAMETERS,
  'patch',
  'field',
] as const;
export type GenerateOptions = Options<(typeof GENERATE_PARAMETERS)[number]>;

/** Files hold f32, which ends at 3·10³⁸, and a peak may be many times the rms. */
const STEEPEST_SLOPE = 1e30;

export interface GenerationPlan {
  surface: SurfaceSetup;
  patch: number;
  field: Field;
  parameters: SurfaceSetup['parameters'] & Resolved<'wavelength' | 'grazing' | 'patch' | 'field'>;
}

export interface GenerationReport extends SurfaceReport<GenerationPlan['parameters']> {
  grid: Grid;
  /** Of this one patch, in the field's own unit. */
  statistics: Moments;
}

export interface GeneratedSurface {
  /** Heights and B are in metres; A is a slope. */
  map: Grid & { heights: Float64Array };
  report: GenerationReport;
}

export function planGeneration(options: GenerateOptions): GenerationPlan {
  const parameters = readParameters(options, GENERATE_PARAMETERS);
  const specular = specularOf(parameters);
  const surface = setUpSurface(parameters, specular, [Math.PI]);
  if (surface.levels.length > 1) {
    throw new InputError('A surface has one rms height. Give --roughness or --rms-height a single value.');
  }
  const { patch = 0, field = 'height' } = parameters;
  if (field === 'a' && fieldScales(surface, surface.levels[0].rmsHeight).a > STEEPEST_SLOPE) {
    throw new InputError(
      'The slopes of --field a are too steep to store. Check the units of the heights and lengths.',
    );
  }
  const { wavelength, grazing } = specular;
  return { surface, patch, field, parameters: { wavelength, grazing, ...surface.parameters, patch, field } };
}

/** The same patch that a simulation with these parameters sums. */
export async function generate(backend: Backend, plan: GenerationPlan): Promise<GeneratedSurface> {
  const { surface, patch, field, parameters } = plan;
  const scale = fieldScales(surface, surface.levels[0].rmsHeight)[field];
  const heights = new Float64Array(
    await backend.readField({ recipe: surface.recipe, first: patch, count: 1 }, field),
  );
  for (let n = 0; n < heights.length; n++) heights[n] *= scale;
  const statistics = momentsFromSums(sumPowers(heights).moments, heights.length);
  return {
    map: { ...surface.grid, heights },
    report: {
      version: FORMAT_VERSION,
      warnings: samplingWarnings({ correlation: generatedCorrelation(surface), isGiven: false }),
      parameters,
      backend: backend.info,
      grid: surface.grid,
      statistics,
    },
  };
}
