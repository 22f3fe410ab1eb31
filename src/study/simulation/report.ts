import type { BackendInfo } from '../../backend/backend.ts';
import type { Warning } from '../../base/diagnostics.ts';
import { decibels, decibelsOrNull } from '../../base/numbers.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../../parameters/report.ts';
import { momentsFromSums, type Moments } from '../../physics/math/moments.ts';
import { powerSplit, type PowerSplit } from '../../physics/scattering/ensemble.ts';
import { obliquity, phaseTerm } from '../../physics/scattering/geometry.ts';
import { crossSectionFactor, flatPattern, weightTotals } from '../../physics/scattering/illumination.ts';
import { coherentAmplitude, coherentDb } from '../../physics/surface/height-models.ts';
import type { Budget, PowerMaps } from '../hemisphere/power-maps.ts';
import { IncoherentTheory } from '../methods/incoherent-theory.ts';
import { visibilityOf, type ShadowCounts, type Visibility } from '../methods/shadows.ts';
import { validityWarnings } from '../validity/checks.ts';
import { generatedCorrelation, generatedRelief, situationOf, smithFraction } from '../validity/conditions.ts';
import { edgeWarnings } from '../validity/edges.ts';
import type { SimulationPlan, SimulationSums } from './plan.ts';

export interface Prediction {
  /** χ times the flat patch's field (Eq 5). */
  amplitude: number;
  coherent: number;
  coherentDb: number | null;
  /** Null in the near field, where the formula does not hold. */
  incoherent: number | null;
  /** Smith's, with the `shadowing` option. */
  litFraction?: number;
}

export interface SimulationRow extends PowerSplit, Partial<Visibility> {
  roughness: number;
  rmsHeight: number;
  receiverGrazing: number;
  azimuth: number;
  /** Of the total power. Null in the near field. */
  sigma0Db: number | null;
  theory: Prediction;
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

/** Theory for each row. In the near field, `flat` is the flat patch's |ρ| in each direction. */
export function predict({ view, surface, rows, shadowing }: SimulationPlan, flat?: number[]): Prediction[] {
  const { grid, recipe } = surface;
  const terms = rows.map(({ geometry, rmsHeight }) => phaseTerm(geometry, grid, rmsHeight));
  const variances = view.antennas
    ? undefined
    : new IncoherentTheory(recipe, view.illumination).variances(terms);
  const relief = shadowing ? generatedRelief(surface) : undefined;
  return rows.map(({ geometry, roughness, rmsHeight }, n) => {
    const pattern =
      flat?.[n % flat.length] ?? obliquity(geometry) * flatPattern(view.illumination, grid, terms[n]);
    const amplitude = pattern * coherentAmplitude(recipe.shape, roughness);
    return {
      amplitude,
      coherent: amplitude ** 2,
      coherentDb: pattern ** 2 > 0 ? decibels(pattern ** 2) + coherentDb(recipe.shape, roughness) : null,
      incoherent: variances ? obliquity(geometry) ** 2 * variances[n] : null,
      ...(relief && { litFraction: smithFraction(relief, rmsHeight, geometry.grazing) }),
    };
  });
}

export function simulationWarnings(
  { view, surface }: SimulationPlan,
  shadows?: ShadowCounts[],
  bandEdge?: number,
): Warning[] {
  const rmsHeight = Math.max(...surface.levels.map((level) => level.rmsHeight));
  return validityWarnings(situationOf(view, generatedRelief(surface), rmsHeight, shadows, bandEdge));
}

/** `power` has each level's hemisphere, when the run computed them. */
export function reportSimulation(
  plan: SimulationPlan,
  sums: SimulationSums,
  backend: BackendInfo,
  power?: PowerMaps[],
): SimulationReport {
  const { view, surface } = plan;
  const { grid } = surface;
  const predictions = predict(plan, sums.flat);
  const crossSection = view.antennas
    ? null
    : crossSectionFactor(view.specular, grid, weightTotals(view.illumination, grid));
  const rows = plan.rows.map(({ geometry, roughness, rmsHeight }, n) => {
    const split = powerSplit(sums.rows[n]);
    return {
      roughness,
      rmsHeight,
      receiverGrazing: geometry.receiverGrazing,
      azimuth: geometry.azimuth,
      ...split,
      sigma0Db: decibelsOrNull((crossSection ?? 0) * split.total),
      theory: predictions[n],
      ...(sums.shadows && visibilityOf(sums.shadows[n])),
      ...(power && { budget: power[Math.floor(n / view.directions.length)].budget }),
    };
  });
  const receptions = plan.rows.map(({ geometry, roughness }, n) => ({
    geometry,
    roughness,
    power: rows[n].total,
    mirrorPower: coherentAmplitude(surface.recipe.shape, roughness) ** 2,
  }));
  return {
    version: FORMAT_VERSION,
    warnings: [
      ...simulationWarnings(plan, sums.shadows, power && Math.max(...power.map((maps) => maps.bandEdge))),
      ...edgeWarnings(view, grid, generatedCorrelation(surface).perPatch, receptions),
    ],
    parameters: plan.parameters,
    backend,
    heights: momentsFromSums(sums.heights, sums.patches * grid.nx * grid.ny),
    rows,
    sums,
    patchRanges: [{ first: plan.patches.first, count: sums.patches }],
    partial: false,
  };
}
