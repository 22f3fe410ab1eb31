import type { Backend } from '../backend/backend.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../backend/report.ts';
import { InputError } from '../base/diagnostics.ts';
import { ONE_PATCH } from '../parameters/groups/surface.ts';
import { namesOf, readParameters, withDefaults, type Filled, type Stated } from '../parameters/schema.ts';
import { GENERATE_PARAMETERS, type GenerateOptions } from '../parameters/studies.ts';
import type { Grid } from '../physics/math/grid.ts';
import { momentsFromSums, sumPowers, type Moments } from '../physics/math/moments.ts';
import type { Field } from '../physics/surface/recipe.ts';
import { ownStatistics, type OwnStatistics } from './setup/own-statistics.ts';
import { specularOf } from './setup/stations.ts';
import type { SurfaceSetup } from './setup/surface-setup.ts';
import { fieldScales, setUpOneSurface } from './setup/surface.ts';
import { breakingSeaWarnings } from './validity/breaking-sea.ts';
import { samplingWarnings } from './measure/grid-remedies.ts';

/** Files hold f32, which ends at 3·10³⁸, and a peak may be many times the rms. */
const STEEPEST_SLOPE = 1e30;

export interface GenerationPlan {
  surface: SurfaceSetup;
  patch: number;
  field: Field;
  parameters: SurfaceSetup['parameters'] & Stated<'wavelength' | 'grazing'> & Filled<keyof typeof ONE_PATCH>;
}

export interface GenerationReport extends SurfaceReport<GenerationPlan['parameters']> {
  grid: Grid;
  /** Of this one patch, in the field's own unit. */
  statistics: Moments;
  /** Of the family's heights, as the grid holds them. */
  surface: OwnStatistics;
}

export interface GeneratedSurface {
  /** Heights and B are in metres; A is a slope. */
  map: Grid & { heights: Float64Array };
  report: GenerationReport;
}

export function planGeneration(options: GenerateOptions): GenerationPlan {
  const parameters = readParameters(options, GENERATE_PARAMETERS);
  const specular = specularOf(parameters);
  const surface = setUpOneSurface(parameters, specular);
  const { patch, field } = withDefaults(parameters, namesOf(ONE_PATCH));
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
  const patches = { source: 'generated', recipe: surface.recipe, first: patch, count: 1 } as const;
  const heights = new Float64Array(await backend.run('samples', patches, { field }));
  for (let n = 0; n < heights.length; n++) heights[n] *= scale;
  const statistics = momentsFromSums(sumPowers(heights).moments, heights.length);
  return {
    map: { ...surface.grid, heights },
    report: {
      version: FORMAT_VERSION,
      warnings: [...samplingWarnings(surface), ...breakingSeaWarnings(surface)],
      parameters,
      backend: backend.info,
      grid: surface.grid,
      statistics,
      surface: ownStatistics(surface, surface.levels[0].rmsHeight),
    },
  };
}
