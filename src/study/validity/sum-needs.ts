// The grid that the phase sum needs, and whether the one that it has will do.
import { braggLength, isMirror, lateralTurns, roughnessOf } from '../../physics/scattering/geometry.ts';
import type { Objection } from './causes.ts';
import { findingsOf } from './checks.ts';
import { shareOfSteps } from './conditions.ts';
import { allNeeds, SLACK, type GridNeed } from './grid-needs.ts';
import { smoothnessOf, type Hills } from './hills.ts';
import { lobeNeed } from './mirror-spill.ts';
import { NEAR_FIELD_CHECKS, nearFieldNeed, type NearConditions } from './near-field.ts';
import { hillsNeed, LEAST_HELD } from './sampling.ts';
import type { Situation } from './situation.ts';

/** In wavelengths. With it, the outer tenth of the band lies beyond the horizon. */
const WHOLE_SKY_SPACING = 1 / 4.5;
/** The share of neighbours that may differ by half a turn. A ghost of the mirror takes a whole turn. */
const MOST_JUMPS = { mirror: 0.1, elsewhere: 0.01 };
/** A step's 99th percentile over its rms, with some to spare. */
const LARGE_STEP = { normal: 2.9, other: 4.2 };

/** The spacing at which few neighbours differ by half a turn. */
function unaliasedSpacing(hills: Hills, roughness: number): number {
  const { grid, alongX, alongY, shape } = hills;
  const step =
    roughness * Math.max(alongX.rms, alongY.rms) * LARGE_STEP[shape < Infinity ? 'other' : 'normal'];
  const spacing = grid.ny > 1 ? Math.min(grid.dx, grid.dy) : grid.dx;
  const octaves = Math.log2(Math.PI / step) / (step > Math.PI ? smoothnessOf(hills) : 1);
  // From a ladder, so that seas which differ only in scale share their tables.
  return spacing * 2 ** (Math.floor(2 * octaves) / 2);
}

function nearConditions({ grid, geometry, stations, rmsHeight }: Situation): NearConditions {
  return { ...stations, grid, directions: [geometry], rmsHeight };
}

export function sumNeed(situation: Situation, bandEdge: number = 0): GridNeed {
  const { geometry, hills, rmsHeight, stations } = situation;
  return allNeeds([
    hillsNeed(hills.correlation),
    { spacing: braggLength(geometry) / 4 },
    { spacing: unaliasedSpacing(hills.resolved(), roughnessOf(geometry, rmsHeight)) },
    stations.isWholeSky ? lobeNeed(stations.illumination, geometry) : {},
    bandEdge > 0.01 ? { spacing: WHOLE_SKY_SPACING * geometry.wavelength } : {},
    stations.antennas ? nearFieldNeed(nearConditions(situation)) : {},
  ]);
}

/** On the situation's own grid. */
export function sumMisfit(situation: Situation): Objection | undefined {
  const { geometry, hills, grid, rmsHeight, stations } = situation;
  const { correlation } = hills;
  if (correlation?.sea && correlation.sea.held < LEAST_HELD) return { cause: 'missing-waves' };
  const near = stations.antennas ? findingsOf(NEAR_FIELD_CHECKS, nearConditions(situation)) : [];
  if (near.some(({ ofGrid }) => !ofGrid)) return { cause: 'near-antenna' };
  if (near.some(({ code }) => code === 'path-aliasing')) return { cause: 'coarse-grid' };

  const roughness = roughnessOf(geometry, rmsHeight);
  // Close to the band's edge, the ghosts of whatever is not linear in A count as much as the power itself.
  const isLinear = (hills.isGiven || hills.shape === Infinity) && roughness < 1;
  if (SLACK * lateralTurns(geometry, grid) > (isLinear ? 0.5 : 0.44))
    return { cause: correlation?.sea ? 'missing-waves' : 'coarse-grid' };
  if (roughness === 0) return undefined;
  // From a ladder, so that the rows of a sweep share their counts.
  const halfTurn = 2 ** (Math.floor(8 * Math.log2(Math.PI / roughness)) / 8);
  const sparesCoherent = isMirror(geometry);
  const most = MOST_JUMPS[sparesCoherent ? 'mirror' : 'elsewhere'];
  // Chebyshev's bound spares most surfaces the count.
  const isAliased =
    (Math.max(hills.alongX.rms, hills.alongY.rms) / halfTurn) ** 2 > most &&
    shareOfSteps(hills, halfTurn) > most;
  const hasOwnHills = !hills.isGiven && !correlation?.sea;
  if (isAliased || (hasOwnHills && correlation!.samples < 2 * SLACK))
    return { cause: 'coarse-grid', sparesCoherent };
  return hasOwnHills && situation.isWide && correlation!.perPatch < 3
    ? { cause: 'few-hills', sparesCoherent }
    : undefined;
}
