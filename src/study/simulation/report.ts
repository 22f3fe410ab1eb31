import type { BackendInfo } from '../../backend/backend.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../../backend/report.ts';
import { decibelsOrNull } from '../../base/numbers.ts';
import { momentsFromSums, type Moments } from '../../physics/math/moments.ts';
import { powerSplit, type PowerSplit } from '../../physics/scattering/ensemble.ts';
import { crossSectionFactor, weightTotals } from '../../physics/scattering/illumination.ts';
import { coherentAmplitude } from '../../physics/surface/height-models.ts';
import type { Budget, PowerMaps } from '../hemisphere/power-maps.ts';
import type { Prediction } from '../methods/method.ts';
import { visibilityOf, type ShadowCounts, type Visibility } from '../methods/shadows.ts';
import type { Conditions } from '../validity/checks.ts';
import { conditionsOf, generatedHills, smithFraction } from '../validity/conditions.ts';
import type { SimulationPlan, SimulationSums } from './plan.ts';

export interface SimulationRow extends PowerSplit, Partial<Visibility> {
  roughness: number;
  rmsHeight: number;
  receiverGrazing: number;
  azimuth: number;
  /** Of the total power. Null in the near field. */
  sigma0Db: number | null;
  /** The lit fraction is Smith's, with the `shadowing` option. */
  theory: Prediction & { litFraction?: number };
  budget?: Budget;
}

export interface PatchRange {
  first: number;
  count: number;
}

export interface SimulationReport extends SurfaceReport<SimulationPlan['parameters']> {
  heights: Moments;
  rows: SimulationRow[];
  sums: SimulationSums;
  /** The patches that the sums hold. */
  patchRanges: PatchRange[];
  /** Whether the run was stopped early. Its `parameters` are then those of the part that was done. */
  partial: boolean;
}

export function simulationConditions(
  { stations, surface }: SimulationPlan,
  shadows?: ShadowCounts[],
  bandEdge?: number,
): Conditions {
  const rmsHeight = Math.max(...surface.levels.map((level) => level.rmsHeight));
  return conditionsOf(stations, generatedHills(surface), rmsHeight, shadows, bandEdge);
}

/** `power` has each level's hemisphere, when the run computed them. */
export function reportSimulation(
  plan: SimulationPlan,
  sums: SimulationSums,
  backend: BackendInfo,
  power?: PowerMaps[],
): SimulationReport {
  const { method, stations, surface } = plan;
  const { grid } = surface;
  const predictions = plan.predict(sums.flat);
  const hills = plan.shadowing ? generatedHills(surface) : undefined;
  const crossSection = stations.antennas
    ? null
    : crossSectionFactor(stations.specular, grid, weightTotals(stations.illumination, grid));
  const rows = plan.rows.map(({ geometry, roughness, rmsHeight }, n) => {
    const split = powerSplit(sums.rows[n]);
    return {
      roughness,
      rmsHeight,
      receiverGrazing: geometry.receiverGrazing,
      azimuth: geometry.azimuth,
      ...split,
      sigma0Db: decibelsOrNull((crossSection ?? 0) * split.total),
      theory: {
        ...predictions[n],
        ...(hills && { litFraction: smithFraction(hills, rmsHeight, geometry.grazing) }),
      },
      ...(sums.shadows && visibilityOf(sums.shadows[n])),
      ...(power && { budget: power[Math.floor(n / stations.directions.length)].budget }),
    };
  });
  const readings = plan.rows.map(({ geometry, roughness }, n) => ({
    geometry,
    roughness,
    power: rows[n].total,
    mirrorPower: coherentAmplitude(surface.recipe.shape, roughness) ** 2,
  }));
  const bandEdge = power && Math.max(...power.map((maps) => maps.bandEdge));
  return {
    version: FORMAT_VERSION,
    warnings: method.warnings(simulationConditions(plan, sums.shadows, bandEdge), readings),
    parameters: plan.parameters,
    backend,
    heights: momentsFromSums(sums.heights, sums.patches * grid.nx * grid.ny),
    rows,
    sums,
    patchRanges: [{ first: plan.patches.first, count: sums.patches }],
    partial: false,
  };
}
