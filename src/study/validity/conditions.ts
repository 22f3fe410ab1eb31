// What the validity checks need to know of one surface, wave and method.
import { radians } from '../../base/numbers.ts';
import { roughnessOf, type Geometry } from '../../physics/scattering/geometry.ts';
import {
  SEES,
  shareSeeing,
  smithLitFraction,
  type ShadowCounts,
} from '../../physics/scattering/shadowing.ts';
import type { Observation } from '../setup/observations.ts';
import type { Conditions } from './checks.ts';
import { slopeOf, type Hills } from './hills.ts';
import type { Reading } from './quality.ts';
import type { Situation } from './situation.ts';

/** Smith's lit fraction for an antenna at these angles. */
export function smithFraction(hills: Hills, rmsHeight: number, grazing: number, azimuth: number = 0): number {
  const { grid, alongX, alongY } = hills;
  const slope = Math.hypot(
    (Math.cos(radians(azimuth)) * alongX.rms) / grid.dx,
    (Math.sin(radians(azimuth)) * alongY.rms) / grid.dy,
  );
  return smithLitFraction(grazing, rmsHeight * slope);
}

/** The share of neighbouring facets whose heights differ by more than this many σ. */
export function shareOfSteps({ grid, alongX, alongY }: Hills, size: number): number {
  return (alongX.shareAbove(size) + alongY.shareAbove(size)) / (grid.ny > 1 ? 2 : 1);
}

/** A row of a run, as the checks meet it. */
export interface CheckedRow extends Situation, Observation {
  /** Whether `auto` chose its method, which has then been found to hold. */
  isChosen: boolean;
  /** Where there are results yet. */
  reading?: Reading;
  shadows?: ShadowCounts;
}

/** Measured shadows, where there are any, take the place of Smith's estimate. */
export function conditionsOf(rows: CheckedRow[], bandEdge?: number): Conditions {
  const [{ stations, grid, hills, shadows }] = rows;
  const rmsHeight = Math.max(...rows.map((row) => row.rmsHeight));
  const directions = [...new Set(rows.map(({ geometry }) => geometry))];
  const least = (antenna: number, estimate: (geometry: Geometry) => number): number =>
    Math.min(...(shadows ? rows.map((row) => shareSeeing(row.shadows!, antenna)) : directions.map(estimate)));
  const halfTurn = Math.PI / Math.max(...directions.map((geometry) => roughnessOf(geometry, rmsHeight)));
  return {
    ...stations,
    grid,
    hills,
    correlation: hills.correlation,
    observations: rows,
    directions,
    rmsHeight,
    slope: slopeOf(hills, rmsHeight),
    lit: least(SEES.source, ({ grazing }) => smithFraction(hills, rmsHeight, grazing)),
    seen: least(SEES.receiver, (to) => smithFraction(hills, rmsHeight, to.receiverGrazing, to.azimuth)),
    phaseJumps: shareOfSteps(hills, halfTurn),
    bandEdge,
    readings: rows.flatMap(({ reading }) => reading ?? []),
  };
}
