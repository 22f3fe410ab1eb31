// What the validity checks need to know of one surface, wave and method.
import { clamp, radians } from '../../base/numbers.ts';
import { picked } from '../../base/objects.ts';
import { roughnessOf, type Geometry } from '../../physics/scattering/geometry.ts';
import {
  SEES,
  shareSeeing,
  smithLitFraction,
  type ShadowCounts,
} from '../../physics/scattering/shadowing.ts';
import type { Observation } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import type { Conditions } from './checks.ts';
import { slopeOf, type Hills } from './hills.ts';

/** Smith's lit fraction for an antenna at these angles. */
export function smithFraction(
  { grid, alongX, alongY }: Hills,
  rmsHeight: number,
  grazing: number,
  azimuth: number = 0,
): number {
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

/** Measured shadows, where there are any, take the place of Smith's estimate. */
export function conditionsOf(
  stations: Stations,
  observations: Observation[],
  hills: Hills,
  rmsHeight: number,
  shadows?: ShadowCounts[],
  bandEdge?: number,
): Conditions {
  const { grid } = hills;
  const directions = [...new Set(observations.map(({ geometry }) => geometry))];
  const least = (antenna: number, estimate: (geometry: Geometry) => number): number =>
    Math.min(...(shadows?.map((counts) => shareSeeing(counts, antenna)) ?? directions.map(estimate)));
  const halfTurn = Math.PI / Math.max(...directions.map((geometry) => roughnessOf(geometry, rmsHeight)));
  return {
    ...picked(hills, ['grid', 'isGiven', 'correlation']),
    ...picked(stations, ['illumination', 'antennas', 'isWholeSky']),
    hills,
    observations,
    directions,
    rmsHeight,
    slope: slopeOf(hills, rmsHeight),
    slopeOver: (length) => {
      const samples = clamp(Math.round(length / grid.dx), 1, Math.ceil(grid.nx / 4));
      return (rmsHeight * hills.stepOver(samples)) / (samples * grid.dx);
    },
    lit: least(SEES.source, ({ grazing }) => smithFraction(hills, rmsHeight, grazing)),
    seen: least(SEES.receiver, ({ receiverGrazing, azimuth }) =>
      smithFraction(hills, rmsHeight, receiverGrazing, azimuth),
    ),
    phaseJumps: shareOfSteps(hills, halfTurn),
    bandEdge,
  };
}
