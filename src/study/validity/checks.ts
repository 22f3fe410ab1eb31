// Where a grid or a beam is unfit for the sum over it. Each warning names the cure.
import { warning, type Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { phaseTerm, type Geometry } from '../../physics/scattering/geometry.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import type { Antennas } from '../../physics/scattering/near-field.ts';
import type { Observation } from '../setup/observations.ts';
import { coarseSeaGrid, missingVariance, smallSeaPatch, type SeaSampling } from './sea-grid.ts';

/** What the checks need to know, taken at the roughest of a run's surfaces. */
export interface Conditions {
  grid: Grid;
  /** All for one wave, at one grazing angle, by one method. */
  observations: Observation[];
  directions: Geometry[];
  illumination: Illumination;
  antennas?: Antennas;
  /** Whether the surface is one given map, which has no ensemble and no size to choose. */
  isGiven: boolean;
  /** In metres. Null for a flat surface. */
  correlation: { shortest: number; samples: number; perPatch: number; sea?: SeaSampling } | null;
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

/** Keeps a value that is on a threshold, such as 8 lengths a patch, from warning through rounding. */
export const SLACK = 1 - 1e-9;

export function inPercent(share: number): string {
  return `${brief(100 * share, 2)}%`;
}

export function someOf(some: number, all: number, noun: string): string {
  return all === 1 ? `this ${noun}` : `${some} of the ${all} ${noun}s`;
}

function uncovered({ grid, directions }: Conditions): number {
  return directions.filter((geometry) => {
    const { turnsX, turnsY } = phaseTerm(geometry, grid, 0);
    return SLACK * Math.max(Math.abs(turnsX), grid.ny > 1 ? Math.abs(turnsY) : 0) > 0.5;
  }).length;
}

/** Each check gives a message, or nothing when all is well. Its name is the warning's code. */
export type Checks<Known = Conditions> = Record<string, (known: Known) => string | false | null>;
type Sampling = Pick<Conditions, 'correlation' | 'isGiven'>;

/** These concern a surface whatever wave meets it. */
export const SAMPLING_CHECKS: Checks<Sampling> = {
  'missing-variance': ({ correlation }) => (correlation?.sea ? missingVariance(correlation.sea) : null),
  'coarse-grid': ({ correlation, isGiven }) =>
    correlation?.sea
      ? coarseSeaGrid(correlation.sea)
      : correlation &&
        correlation.samples < 4 * SLACK &&
        `A correlation length spans ${brief(correlation.samples, 2)} samples, too few to follow the hills. Use ${isGiven ? 'a finer map' : 'a finer spacing or a longer correlation length'}, so that it spans 4 or more.`,
  'small-patch': ({ correlation, isGiven }) =>
    correlation?.sea
      ? smallSeaPatch(correlation.sea)
      : correlation &&
        correlation.perPatch < 8 * SLACK &&
        `The patch spans ${brief(correlation.perPatch, 2)} correlation lengths, too few hills to stand for a wide surface. Use ${isGiven ? 'a wider map or --cutoff' : 'a larger size or a shorter correlation length'}, so that it spans 8 or more.`,
};

export const SUM_CHECKS: Checks = {
  'phase-aliasing': ({ phaseJumps, isGiven, correlation }) =>
    phaseJumps > 0.01 &&
    `${inPercent(phaseJumps)} of neighbouring facets differ by more than π in phase, so ${isGiven ? 'the sum is aliased, and a weak result is chance. Use a finer map' : `the incoherent pattern is aliased. The coherent mean still holds. Use a finer spacing${correlation?.sea ? ', which a larger size gives a sea by default,' : ''}`} or a longer wave.`,
  'direction-not-covered': (conditions) =>
    uncovered(conditions) > 0 &&
    `The grid is too coarse for ${someOf(uncovered(conditions), conditions.directions.length, 'direction')}, and shows a ghost of another direction. A spacing of a quarter wavelength covers them all.`,
  'band-edge': ({ bandEdge = 0 }) =>
    bandEdge > 0.01 &&
    `${inPercent(bandEdge)} of the scattered field lies at the edge of the directions that the grid covers, so some is missed or aliased. Use a finer spacing.`,
};

export function warningsFrom<Known>(checks: Checks<Known>, known: Known): Warning[] {
  return Object.entries(checks).flatMap(([code, check]) => {
    const message = check(known);
    return message ? [warning(code, message)] : [];
  });
}
