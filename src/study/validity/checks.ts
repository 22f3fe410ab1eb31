// Where a grid or a beam is unfit for the sum over it.
import type { Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { lateralTurns, type Geometry } from '../../physics/scattering/geometry.ts';
import type { Observation } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { SLACK } from './grid-needs.ts';
import type { Hills } from './hills.ts';
import type { Reading } from './quality.ts';

/** What the checks need to know, taken at the roughest of a run's surfaces. */
export interface Conditions extends Pick<Stations, 'illumination' | 'antennas' | 'isWholeSky'> {
  grid: Grid;
  hills: Hills;
  correlation: Hills['correlation'];
  /** All for one wave, at one grazing angle, by one method. */
  observations: Observation[];
  directions: Geometry[];
  rmsHeight: number;
  /** The rms slope along the steeper axis. */
  slope: number;
  /** The least share of the surface that is lit, and that any receiver sees. */
  lit: number;
  seen: number;
  /** The share of neighbouring facets whose phases differ by more than π. */
  phaseJumps: number;
  /** The share of Σ|S|² in the outer tenth of the FFT's band, when a hemisphere was computed. */
  bandEdge?: number;
  /** The results, where there are any yet. */
  readings: Reading[];
}

/** A warning, but for its code. A grid that meets the method's needs cures those that are `ofGrid`. */
export interface Finding extends Pick<Warning, 'message'>, Partial<Pick<Warning, 'values' | 'remedies'>> {
  ofGrid?: true;
}

/** Each check gives what it finds, or nothing when all is well. Its name is the warning's code. */
export type Checks<Known = Conditions> = Record<string, (known: Known) => Finding | false | undefined>;

export function inPercent(share: number): string {
  return `${brief(100 * share, 2)}%`;
}

export function someOf(some: number, all: number, noun: string): string {
  return all === 1 ? `this ${noun}` : `${some} of the ${all} ${noun}s`;
}

export const SUM_CHECKS: Checks = {
  'phase-aliasing': ({ phaseJumps, hills: { isGiven } }) =>
    phaseJumps > 0.01 && {
      message: `${inPercent(phaseJumps)} of neighbouring facets differ by more than π in phase, so ${isGiven ? 'the map is too coarse for this wave, and a weak result is chance' : 'the incoherent pattern is aliased. That does not affect the coherent mean'}.`,
      values: { share: phaseJumps },
      ofGrid: true,
    },
  'direction-not-covered': ({ grid, directions }) => {
    const uncovered = directions.filter((geometry) => SLACK * lateralTurns(geometry, grid) > 0.5).length;
    const message = `The grid is too coarse for ${someOf(uncovered, directions.length, 'direction')}, and shows a ghost of another direction.`;
    return uncovered > 0 && { message, values: { directions: uncovered }, ofGrid: true };
  },
  'band-edge': ({ bandEdge = 0 }) =>
    bandEdge > 0.01 && {
      message: `${inPercent(bandEdge)} of the scattered field lies at the edge of the directions that the grid covers, so some is missed or aliased.`,
      values: { share: bandEdge },
      ofGrid: true,
    },
};

export type CodedFinding = Finding & Pick<Warning, 'code'>;

export function findingsOf<Known>(checks: Checks<Known>, known: Known): CodedFinding[] {
  return Object.entries(checks).flatMap(([code, check]) => {
    const found = check(known);
    return found ? [{ code, ...found }] : [];
  });
}
