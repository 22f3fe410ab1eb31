import type { BackendInfo } from '../physics/backend.ts';
import { powerSplit, type PowerSplit } from '../physics/ensemble.ts';
import { obliquity, phaseTerm } from '../physics/geometry.ts';
import { coherentAmplitude, coherentDb } from '../physics/height-models.ts';
import { flatPattern } from '../physics/illumination.ts';
import { momentsFromSums, type Moments } from '../physics/moments.ts';
import { decibels } from '../physics/numbers.ts';
import { FORMAT_VERSION, type SurfaceReport } from './report.ts';
import type { SimulationPlan, SimulationSums } from './simulate.ts';

export interface SimulationRow extends PowerSplit {
  roughness: number;
  rmsHeight: number;
  receiverGrazing: number;
  azimuth: number;
  theory: { amplitude: number; coherent: number; coherentDb: number | null };
}

export interface SimulationReport extends SurfaceReport {
  heights: Moments;
  rows: SimulationRow[];
  sums: SimulationSums;
}

export function reportSimulation(
  plan: SimulationPlan,
  sums: SimulationSums,
  backend: BackendInfo,
): SimulationReport {
  const { grid, recipe } = plan.surface;
  const rows = plan.rows.map(({ geometry, roughness, rmsHeight }, index) => {
    const flat =
      obliquity(geometry) * flatPattern(plan.view.illumination, grid, phaseTerm(geometry, grid, 0));
    const amplitude = flat * coherentAmplitude(recipe.shape, roughness);
    return {
      roughness,
      rmsHeight,
      receiverGrazing: geometry.receiverGrazing,
      azimuth: geometry.azimuth,
      ...powerSplit(sums.rows[index]),
      theory: {
        amplitude,
        coherent: amplitude ** 2,
        coherentDb: flat ** 2 > 0 ? decibels(flat ** 2) + coherentDb(recipe.shape, roughness) : null,
      },
    };
  });
  return {
    version: FORMAT_VERSION,
    warnings: [],
    parameters: plan.parameters,
    backend,
    heights: momentsFromSums(sums.heights, sums.patches * grid.nx * grid.ny),
    rows,
    sums,
  };
}
