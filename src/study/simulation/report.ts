import type { BackendInfo } from '../../backend/backend.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../../backend/report.ts';
import type { Warning } from '../../base/diagnostics.ts';
import { decibelsOrNull } from '../../base/numbers.ts';
import { momentsFromSums, type Moments } from '../../physics/math/moments.ts';
import { incoherentErrorDb, powerSplit, type PowerSplit } from '../../physics/scattering/ensemble.ts';
import { crossSectionFactor, weightTotals } from '../../physics/scattering/illumination.ts';
import { coherentAmplitude } from '../../physics/surface/height-models.ts';
import type { Budget, PowerMaps } from '../hemisphere/power-maps.ts';
import type { Prediction } from '../methods/prediction.ts';
import { visibilityOf, type Visibility } from '../methods/shadows.ts';
import { channelsOf, labelsOf, type RowLabels } from '../setup/observations.ts';
import { ownStatistics, type OwnStatistics } from '../setup/own-statistics.ts';
import type { Level } from '../setup/roughness.ts';
import { generatedHills, smithFraction } from '../validity/conditions.ts';
import { runWarnings, type CheckedRow } from '../validity/warnings.ts';
import { meanQuality, type Quality } from '../waves/solver.ts';
import type { SimulationPlan, SimulationSums } from './plan.ts';

export interface SimulationRow extends Level, RowLabels, PowerSplit, Partial<Visibility>, Partial<Quality> {
  /** Of the total power. Null in the near field. */
  sigma0Db: number | null;
  /** Of the incoherent part alone, with its standard error. */
  diffuseSigma0Db: number | null;
  diffuseSigma0ErrorDb: number | null;
  /** The lit fraction is Smith's, with the `shadowing` option. */
  theory: Prediction & { litFraction?: number };
  budget?: Budget;
  /** Where the run has several seas. */
  surface?: OwnStatistics;
}

export interface PatchRange {
  first: number;
  count: number;
}

export interface SimulationReport extends SurfaceReport<SimulationPlan['parameters']> {
  heights: Moments;
  /** Of the first level's heights, as the grid holds them. */
  surface: OwnStatistics;
  rows: SimulationRow[];
  sums: SimulationSums;
  /** The patches that the sums hold. */
  patchRanges: PatchRange[];
  /** Whether the run was stopped early. Its `parameters` are then those of the part that was done. */
  partial: boolean;
}

function checkedRows({ families }: SimulationPlan): CheckedRow[] {
  return families.flatMap(({ surface, rows }) => {
    const hills = generatedHills(surface);
    return rows.map((row) => ({ ...row, hills, rmsHeight: row.heightUnit }));
  });
}

/** The warnings that need no results. */
export function planWarnings(plan: SimulationPlan, bandEdge?: number): Warning[] {
  return [...plan.warnings, ...runWarnings(plan.stations, checkedRows(plan), bandEdge)];
}

/** `power` has a hemisphere for each level, method and channel, when the run computed them. */
export function reportSimulation(
  plan: SimulationPlan,
  sums: SimulationSums,
  backend: BackendInfo,
  power?: PowerMaps[],
): SimulationReport {
  const { stations, surface, observations } = plan;
  const { grid } = surface;
  const predictions = plan.predict(sums.flat);
  const checked = checkedRows(plan);
  const weights = weightTotals(stations.illumination, grid);
  const channels = channelsOf(observations).length;
  const surfaces = plan.families.flatMap((family) => family.rows.map(() => family.surface));
  const hasSeveralSeas = surface.sea && plan.rows.length > observations.length;
  const rows = plan.rows.map((row, n): SimulationRow => {
    const { geometry, roughness, level } = row;
    const { hills } = checked[n];
    const split = powerSplit(sums.rows[n]);
    const crossSection = stations.antennas ? 0 : (crossSectionFactor(geometry, hills.grid, weights) ?? 0);
    const diffuseSigma0Db = decibelsOrNull(crossSection * (split.incoherent ?? 0));
    return {
      ...level,
      roughness,
      ...labelsOf(row, stations),
      ...split,
      sigma0Db: decibelsOrNull(crossSection * split.total),
      diffuseSigma0Db,
      diffuseSigma0ErrorDb: diffuseSigma0Db === null ? null : incoherentErrorDb(sums.rows[n]),
      theory: {
        ...predictions[n],
        ...(plan.shadowing && { litFraction: smithFraction(hills, level.rmsHeight, geometry.grazing) }),
      },
      ...(hasSeveralSeas && { surface: ownStatistics(surfaces[n], level.rmsHeight) }),
      ...(sums.qualities?.[n] && meanQuality(sums.qualities[n], sums.patches)),
      ...(sums.shadows && visibilityOf(sums.shadows[n])),
      ...(power && { budget: power[Math.floor(n / observations.length) * channels + (n % channels)].budget }),
    };
  });
  const measured = checked.map((row, n) => ({
    ...row,
    shadows: sums.shadows?.[n],
    reading: {
      ...rows[n],
      ...plan.rows[n],
      power: rows[n].total,
      mirrorPower: coherentAmplitude(surface.recipe.shape, rows[n].roughness) ** 2,
    },
  }));
  const bandEdge = power && Math.max(...power.map((maps) => maps.bandEdge));
  return {
    version: FORMAT_VERSION,
    warnings: [...plan.warnings, ...runWarnings(stations, measured, bandEdge)],
    parameters: plan.parameters,
    backend,
    heights: momentsFromSums(sums.heights, sums.patches * grid.nx * grid.ny),
    surface: ownStatistics(surface, surface.levels[0].rmsHeight),
    rows,
    sums,
    patchRanges: [{ first: plan.patches.first, count: sums.patches }],
    partial: false,
  };
}
