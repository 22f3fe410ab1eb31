// What the validity checks need: from theory for a generated surface, and by measurement for a given one.
import erfc from '@stdlib/math-base-special-erfc';
import { clamp, radians } from '../../base/numbers.ts';
import { memoized, picked } from '../../base/objects.ts';
import type { Grid, HeightGrid } from '../../physics/math/grid.ts';
import { roughnessOf, type Geometry } from '../../physics/scattering/geometry.ts';
import { SEES, smithLitFraction } from '../../physics/scattering/shadowing.ts';
import { extentInSamples } from '../../physics/surface/spectrum.ts';
import { BasePairs } from '../../physics/surface/two-point.ts';
import { correlationLags } from '../map/correlation.ts';
import { meanOverSteps } from '../map/steps.ts';
import { correlationsAt, lagsOf } from '../methods/lags.ts';
import { shareSeeing, type ShadowCounts } from '../methods/shadows.ts';
import type { Observation } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import type { Conditions } from './checks.ts';

/** Enough rows or columns of a map to judge its correlation length for a warning. */
const SAMPLED_LINES = 128;

/** The steps between neighbouring samples along one axis, in units of σ. */
interface Steps {
  rms: number;
  shareAbove: (size: number) => number;
}

/** A surface's lengths and steepness. */
export interface Hills extends Pick<Conditions, 'grid' | 'isGiven' | 'correlation'> {
  alongX: Steps;
  alongY: Steps;
  /** The rms step over this many samples along x. */
  stepOver: (samples: number) => number;
}

export function generatedCorrelation(surface: SurfaceSetup): Conditions['correlation'] {
  const { grid, recipe, shortestLength, baseLength, sea } = surface;
  const spectra = recipe.shape === Infinity ? [recipe.spectrumOfA] : [recipe.spectrumOfA, recipe.spectrumOfB];
  const isProfile = grid.ny === 1;
  const spacing = isProfile ? grid.dx : Math.max(grid.dx, grid.dy);
  const side = Math.min(grid.nx * grid.dx, isProfile ? Infinity : grid.ny * grid.dy);
  const extents = spectra.map(extentInSamples);
  return {
    shortest: shortestLength,
    samples: shortestLength / spacing,
    perPatch: Math.min(...extents.flatMap(({ x, y }) => [grid.nx / x, isProfile ? Infinity : grid.ny / y])),
    sea: sea && {
      ...sea,
      peaks: side / sea.peakWavelength,
      samplesPerPeak: sea.peakWavelength / spacing,
      base: spectra.length > 1 ? { samples: baseLength / spacing, perPatch: side / baseLength } : undefined,
    },
  };
}

export function generatedHills(surface: SurfaceSetup): Hills {
  const { grid, recipe } = surface;
  const steps = (x: number, y: number): Steps => {
    const { rhoA, rhoB } = correlationsAt(lagsOf(recipe), x, y);
    const pairs = new BasePairs(recipe.shape, 1 - rhoB ** 2, 1);
    const deficit = Math.max(0, 1 - rhoA);
    return {
      rms: Math.sqrt(pairs.average(deficit, (variance) => variance)),
      shareAbove: (size) => pairs.average(deficit, (variance) => erfc(size / Math.sqrt(2 * variance))),
    };
  };
  const correlation = generatedCorrelation(surface);
  const alongY = grid.ny > 1 ? steps(0, 1) : { rms: 0, shareAbove: () => 0 };
  const stepOver = memoized((samples: number) => steps(samples, 0).rms);
  return { grid, isGiven: false, alongX: steps(1, 0), alongY, stepOver, correlation };
}

export function measuredHills(patch: HeightGrid, grid: Grid): Hills {
  const steps = (stride: number): Steps => ({
    rms: Math.sqrt(meanOverSteps(patch, stride, (step) => step * step) ?? 0),
    shareAbove: (size) => meanOverSteps(patch, stride, (step) => Number(step > size)) ?? 0,
  });
  const stepOver = memoized((samples: number) => steps(samples).rms);
  const { x, y } = correlationLags(patch, SAMPLED_LINES);
  const axes = [
    { lag: x, step: grid.dx, count: grid.nx },
    { lag: y, step: grid.dy, count: grid.ny },
  ].flatMap(({ lag, ...axis }) => (lag === null ? [] : [{ lag, ...axis }]));
  const least = (measure: (axis: (typeof axes)[number]) => number): number => Math.min(...axes.map(measure));
  const correlation =
    axes.length === 0
      ? null
      : {
          shortest: least(({ lag, step }) => lag * step),
          samples: least(({ lag }) => lag),
          perPatch: least(({ lag, count }) => count / lag),
        };
  return { grid, isGiven: true, alongX: steps(1), alongY: steps(patch.nx), stepOver, correlation };
}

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

/** Measured shadows, where there are any, take the place of Smith's estimate. */
export function conditionsOf(
  stations: Stations,
  observations: Observation[],
  hills: Hills,
  rmsHeight: number,
  shadows?: ShadowCounts[],
  bandEdge?: number,
): Conditions {
  const { grid, alongX, alongY } = hills;
  const directions = [...new Set(observations.map(({ geometry }) => geometry))];
  const least = (antenna: number, estimate: (geometry: Geometry) => number): number =>
    Math.min(...(shadows?.map((counts) => shareSeeing(counts, antenna)) ?? directions.map(estimate)));
  const halfTurn = Math.PI / Math.max(...directions.map((geometry) => roughnessOf(geometry, rmsHeight)));
  return {
    ...picked(hills, ['grid', 'isGiven', 'correlation']),
    ...picked(stations, ['illumination', 'antennas']),
    observations,
    directions,
    rmsHeight,
    slope: rmsHeight * Math.max(alongX.rms / grid.dx, alongY.rms / grid.dy),
    slopeOver: (length) => {
      const samples = clamp(Math.round(length / grid.dx), 1, Math.ceil(grid.nx / 4));
      return (rmsHeight * hills.stepOver(samples)) / (samples * grid.dx);
    },
    lit: least(SEES.source, ({ grazing }) => smithFraction(hills, rmsHeight, grazing)),
    seen: least(SEES.receiver, ({ receiverGrazing, azimuth }) =>
      smithFraction(hills, rmsHeight, receiverGrazing, azimuth),
    ),
    phaseJumps: (alongX.shareAbove(halfTurn) + alongY.shareAbove(halfTurn)) / (grid.ny > 1 ? 2 : 1),
    bandEdge,
  };
}
