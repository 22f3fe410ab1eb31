// The phase sum on one given surface.
import type { Backend } from '../physics/backend.ts';
import { InputError } from '../physics/diagnostics.ts';
import { roughnessOf, type Grid } from '../physics/geometry.ts';
import type { Detrend, HeightMap } from '../physics/height-map.ts';
import { decibelsOrNull, rotated, squaredMagnitude, type Complex } from '../physics/numbers.ts';
import { GEOMETRY_PARAMETERS, readParameters, WAVE_PARAMETERS, type Options } from '../physics/parameters.ts';
import { prepareMap, type PreparedMap } from './prepare-map.ts';
import { Receivers } from './receivers.ts';
import { FORMAT_VERSION, type SurfaceReport } from './report.ts';
import { setUpView, type ViewSetup } from './view-setup.ts';

export const SCATTER_PARAMETERS = [...WAVE_PARAMETERS, ...GEOMETRY_PARAMETERS, 'detrend'] as const;
export type ScatterOptions = Options<(typeof SCATTER_PARAMETERS)[number]>;

export interface ScatterPlan {
  view: ViewSetup;
  detrend: Detrend;
}

export interface ScatterRow {
  receiverGrazing: number;
  azimuth: number;
  roughness: number;
  rho: Complex;
  power: number;
  powerDb: number | null;
}

export interface ScatterReport extends SurfaceReport {
  grid: Pick<HeightMap, 'nx' | 'ny' | 'dx' | 'dy'> & { voids: number };
  heights: PreparedMap['heights'];
  rows: ScatterRow[];
}

export function planScatter(options: ScatterOptions): ScatterPlan {
  const parameters = readParameters(options, SCATTER_PARAMETERS);
  return { view: setUpView(parameters), detrend: parameters.detrend ?? 'plane' };
}

function gridOf({ nx, ny, dx, dy }: HeightMap): Grid {
  if (dx === null || (dy === null && ny > 1)) {
    throw new InputError(
      'The map does not say how far apart its samples are. Give --spacing, such as --spacing 2cm.',
    );
  }
  return { nx, ny, dx, dy: dy ?? dx };
}

export async function scatter(backend: Backend, map: HeightMap, plan: ScatterPlan): Promise<ScatterReport> {
  const { view, detrend } = plan;
  const grid = gridOf(map);
  const { patch, heightUnit, heights, voids } = prepareMap(map, detrend);
  const receivers = view.directions.map((geometry) => ({ geometry, heightUnit }));
  const [result] = await new Receivers(view, grid, receivers, patch.heights).measure(backend, patch);

  const rows = view.directions.map((geometry, index) => {
    const rho = rotated(result.rho[index], -roughnessOf(geometry, heights.mean));
    const power = squaredMagnitude(rho);
    const { receiverGrazing, azimuth } = geometry;
    const roughness = roughnessOf(geometry, heights.rms);
    return { receiverGrazing, azimuth, roughness, rho, power, powerDb: decibelsOrNull(power) };
  });
  return {
    version: FORMAT_VERSION,
    warnings: [...(map.warnings ?? [])],
    parameters: { ...view.parameters, detrend },
    backend: backend.info,
    grid: { nx: map.nx, ny: map.ny, dx: map.dx, dy: map.dy, voids },
    heights,
    rows,
  };
}
