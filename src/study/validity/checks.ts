// Where a grid or a beam is unfit for the sum over it.
import type { Warning } from '../../base/diagnostics.ts';
import { brief, counted } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { phaseTerm, type Geometry } from '../../physics/scattering/geometry.ts';
import type { Observation } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { SLACK } from './grid-needs.ts';
import type { Hills } from './hills.ts';
import { coarseSeaGrid, missingVariance, smallSeaPatch } from './sea-grid.ts';

/** What the checks need to know, taken at the roughest of a run's surfaces. */
export interface Conditions
  extends
    Pick<Hills, 'grid' | 'isGiven' | 'correlation'>,
    Pick<Stations, 'illumination' | 'antennas' | 'isWholeSky'> {
  hills: Hills;
  /** All for one wave, at one grazing angle, by one method. */
  observations: Observation[];
  directions: Geometry[];
  rmsHeight: number;
  /** The rms slope along the steeper axis. */
  slope: number;
  /** The rms slope along x, between points this far apart. */
  slopeOver: (length: number) => number;
  /** The least share of the surface that is lit, and that any receiver sees. */
  lit: number;
  seen: number;
  /** The share of neighbouring facets whose phases differ by more than π. */
  phaseJumps: number;
  /** The share of Σ|S|² in the outer tenth of the FFT's band, when a hemisphere was computed. */
  bandEdge?: number;
}

/** A warning, but for its code. A grid that meets the method's needs cures those that are `ofGrid`. */
export interface Finding extends Pick<Warning, 'message'>, Partial<Pick<Warning, 'values' | 'remedies'>> {
  ofGrid?: true;
}

/** Each check gives what it finds, or nothing when all is well. Its name is the warning's code. */
export type Checks<Known = Conditions> = Record<string, (known: Known) => Finding | string | false | null>;
type Sampling = Pick<Conditions, 'correlation' | 'isGiven'>;

export function inPercent(share: number): string {
  return `${brief(100 * share, 2)}%`;
}

export function someOf(some: number, all: number, noun: string): string {
  return all === 1 ? `this ${noun}` : `${some} of the ${all} ${noun}s`;
}

/** The turns that the flat patch's phase makes from one sample to the next. Past a half, the grid shows a ghost. */
export function lateralTurns(geometry: Geometry, grid: Grid): number {
  const { turnsX, turnsY } = phaseTerm(geometry, grid, 0);
  return Math.max(Math.abs(turnsX), grid.ny > 1 ? Math.abs(turnsY) : 0);
}

/** These concern a surface whatever wave meets it. */
export const SAMPLING_CHECKS: Checks<Sampling> = {
  'missing-variance': ({ correlation }) => (correlation?.sea ? missingVariance(correlation.sea) : null),
  'coarse-grid': ({ correlation }) =>
    correlation?.sea
      ? coarseSeaGrid(correlation.sea)
      : correlation &&
        correlation.samples < 4 * SLACK && {
          message: `A correlation length spans ${counted(brief(correlation.samples, 2), 'sample')}, and it takes 4 to follow the hills.`,
          values: { samples: correlation.samples },
          ofGrid: true,
        },
  'small-patch': ({ correlation }) =>
    correlation?.sea
      ? smallSeaPatch(correlation.sea)
      : correlation &&
        correlation.perPatch < 8 * SLACK && {
          message: `The patch spans ${counted(brief(correlation.perPatch, 2), 'correlation length')}, and it takes 8 to stand for a wide surface.`,
          values: { lengths: correlation.perPatch },
          ofGrid: true,
        },
};

export const SUM_CHECKS: Checks = {
  'phase-aliasing': ({ phaseJumps, isGiven }) =>
    phaseJumps > 0.01 && {
      message: `${inPercent(phaseJumps)} of neighbouring facets differ by more than π in phase, so ${isGiven ? 'the map is too coarse for this wave, and a weak result is chance' : 'the incoherent pattern is aliased. That does not affect the coherent mean'}.`,
      values: { share: phaseJumps },
      ofGrid: true,
    },
  'direction-not-covered': ({ grid, directions }) => {
    const uncovered = directions.filter((geometry) => SLACK * lateralTurns(geometry, grid) > 0.5).length;
    return (
      uncovered > 0 && {
        message: `The grid is too coarse for ${someOf(uncovered, directions.length, 'direction')}, and shows a ghost of another direction.`,
        values: { directions: uncovered },
        ofGrid: true,
      }
    );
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
    return found ? [{ code, ...(typeof found === 'string' ? { message: found } : found) }] : [];
  });
}
