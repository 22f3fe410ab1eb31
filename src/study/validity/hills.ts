// A surface's lengths and steepness: from theory for a generated one, and by measurement for a given one.
import erfc from '@stdlib/math-base-special-erfc';
import { clamp, radians } from '../../base/numbers.ts';
import { memoized, once } from '../../base/objects.ts';
import type { Grid, HeightGrid } from '../../physics/math/grid.ts';
import { coherentAmplitude, lawOf } from '../../physics/surface/height-models.ts';
import { shapeFromKurtosis } from '../../physics/surface/laws/gamma.ts';
import { isSeaName } from '../../physics/surface/seas.ts';
import type { SpectrumSettings } from '../../physics/surface/spectra.ts';
import { extentInSamples, spectrumOn } from '../../physics/surface/spectrum.ts';
import type { HeldSea, SurfaceSetup } from '../setup/surface-setup.ts';
import { correlationLags } from './correlation.ts';
import { correlationsAt, lagsOf } from './lags.ts';
import { meanOverSteps } from './steps.ts';

/** Enough rows or columns of a map to judge its correlation length, and enough heights to judge their law. */
const SAMPLED = { lines: 128, heights: 4096 };
/** Of the section that stands in for a grid which misses the hills. */
const SECTION = { samples: 4096, lengths: 16 };

/** The steps between neighbouring samples along one axis, in units of σ. */
interface Steps {
  rms: number;
  shareAbove: (size: number) => number;
}

export interface SeaSampling extends HeldSea {
  /** The peak wavelengths along the patch's shorter side, and the samples in each. */
  peaks: number;
  samplesPerPeak: number;
  /** For B, where the heights have one. */
  base?: { length: number; samples: number; perPatch: number };
}

/** `shortest` and `longest` are in metres. */
export interface Correlation {
  shortest: number;
  longest: number;
  samples: number;
  perPatch: number;
  sea?: SeaSampling;
}

export interface Hills {
  grid: Grid;
  /** Whether the surface is one given map, which has no ensemble and no size to choose. */
  isGiven: boolean;
  /** Null for a flat surface. */
  correlation: Correlation | null;
  alongX: Steps;
  alongY: Steps;
  /** The rms step over this many samples along x. */
  stepOver: (samples: number) => number;
  /** The slope across the plane of incidence, over that along it. */
  crossing: number;
  /** The ν of the heights' kurtosis. */
  shape: number;
  /** The size of the sum's mean at a √g. */
  mirrorAmplitude: (roughness: number) => number;
  /** Where the spectrum has a formula. */
  spectrum?: SpectrumSettings;
  /** The same surface, on a grid that holds its hills if this one does not. */
  resolved: () => Hills;
}

export function generatedCorrelation(surface: SurfaceSetup): Correlation {
  const { grid, recipe, shortestLength, baseLength, sea, parameters } = surface;
  const spectra = lawOf(recipe.law).mixture ? [recipe.spectrumOfA, recipe.spectrumOfB] : [recipe.spectrumOfA];
  const isProfile = grid.ny === 1;
  const spacing = isProfile ? grid.dx : Math.max(grid.dx, grid.dy);
  const side = Math.min(grid.nx * grid.dx, isProfile ? Infinity : grid.ny * grid.dy);
  const extents = spectra.map(extentInSamples);
  const base =
    spectra.length > 1
      ? { length: baseLength, samples: baseLength / spacing, perPatch: side / baseLength }
      : undefined;
  const longest = Math.max(sea?.peakWavelength ?? parameters.correlationLength!, base?.length ?? 0);
  return {
    shortest: shortestLength,
    longest: longest * Math.max(1, parameters.anisotropy ?? 1),
    samples: shortestLength / spacing,
    perPatch: Math.min(...extents.flatMap(({ x, y }) => [grid.nx / x, isProfile ? Infinity : grid.ny / y])),
    sea: sea && {
      ...sea,
      peaks: side / sea.peakWavelength,
      samplesPerPeak: sea.peakWavelength / spacing,
      base,
    },
  };
}

function crossingOf({ dx, dy }: Grid, alongX: Steps, alongY: Steps): number {
  return alongX.rms > 0 ? (alongY.rms * dx) / (alongX.rms * dy) : 0;
}

/** A profile of the same spectra, long and fine enough for them. */
function sectionHills(surface: SurfaceSetup, { shortest, longest }: Correlation): Hills {
  const { recipe, baseLength, parameters } = surface;
  const dx = Math.min(shortest / 8, (SECTION.lengths * longest) / SECTION.samples);
  const grid = { nx: SECTION.samples, ny: 1, dx, dy: dx };
  const spectrumOfA = spectrumOn(grid, parameters.correlationLength!, recipe.spectrumOfA.settings);
  const spectrumOfB = spectrumOn(grid, baseLength, recipe.spectrumOfB.settings);
  const profile = { ...recipe, nx: grid.nx, ny: 1, spectrumOfA, spectrumOfB };
  const section = generatedHills({ ...surface, grid, recipe: profile });
  const { anisotropy, direction } = recipe.spectrumOfA.settings;
  const slopeToward = (angle: number): number =>
    Math.hypot(Math.cos(radians(angle)) / anisotropy, Math.sin(radians(angle)));
  const crossing = surface.grid.ny > 1 ? slopeToward(direction - 90) / slopeToward(direction) : 0;
  const hills: Hills = { ...section, crossing, resolved: () => hills };
  return hills;
}

export function generatedHills(surface: SurfaceSetup): Hills {
  const { grid, recipe } = surface;
  const steps = (x: number, y: number): Steps => {
    const { rhoA, rhoB } = correlationsAt(lagsOf(recipe), x, y);
    const pairs = lawOf(recipe.law).pairs(rhoB);
    const deficit = Math.max(0, 1 - rhoA);
    return {
      rms: Math.sqrt(pairs.average(deficit, (variance) => variance)),
      shareAbove: (size) => pairs.average(deficit, (variance) => erfc(size / Math.sqrt(2 * variance))),
    };
  };
  const correlation = generatedCorrelation(surface);
  const alongX = steps(1, 0);
  const alongY = grid.ny > 1 ? steps(0, 1) : { rms: 0, shareAbove: () => 0 };
  const { settings } = recipe.spectrumOfA;
  // A sea is what its grid holds, and a twin has no more than its map had.
  const isResolved =
    surface.sea || settings.mixing || Math.min(correlation.samples, correlation.perPatch) >= 3;
  const hills: Hills = {
    grid,
    isGiven: false,
    correlation,
    alongX,
    alongY,
    stepOver: memoized((samples: number) => steps(samples, 0).rms, 32),
    crossing: crossingOf(grid, alongX, alongY),
    shape: shapeFromKurtosis(lawOf(recipe.law).kurtosis) ?? Infinity,
    mirrorAmplitude: (roughness) => coherentAmplitude(recipe.law, roughness),
    spectrum: settings.mixing ? undefined : settings,
    resolved: once(() => (isResolved ? hills : sectionHills(surface, correlation))),
  };
  return hills;
}

function measuredCorrelation(patch: HeightGrid, grid: Grid): Correlation | null {
  const lags = correlationLags(patch, SAMPLED.lines);
  const axes = (['x', 'y'] as const).filter((axis) => lags[axis] !== null);
  if (axes.length === 0) return null;
  const lengths = axes.map((axis) => lags[axis]! * grid[`d${axis}`]);
  return {
    shortest: Math.min(...lengths),
    longest: Math.max(...lengths),
    samples: Math.min(...axes.map((axis) => lags[axis]!)),
    perPatch: Math.min(...axes.map((axis) => grid[`n${axis}`] / lags[axis]!)),
  };
}

/** `patch` is in units of σ. */
export function measuredHills(patch: HeightGrid, grid: Grid): Hills {
  const steps = (stride: number): Steps => ({
    rms: Math.sqrt(meanOverSteps(patch, stride, (step) => step * step) ?? 0),
    shareAbove: memoized(
      (size: number) => meanOverSteps(patch, stride, (step) => Number(step > size)) ?? 0,
      256,
    ),
  });
  // An odd stride visits every column of a map whose side is a power of two.
  const stride = Math.floor(patch.heights.length / SAMPLED.heights) | 1;
  const heights = patch.heights.filter((height, n) => n % stride === 0 && !Number.isNaN(height));
  const meanOf = (f: (height: number) => number): number =>
    heights.reduce((sum, height) => sum + f(height), 0) / Math.max(1, heights.length);
  const excess = meanOf((height) => height ** 4) - 3;
  const alongX = steps(1);
  const alongY = steps(patch.nx);
  const hills: Hills = {
    grid,
    isGiven: true,
    correlation: measuredCorrelation(patch, grid),
    alongX,
    alongY,
    stepOver: memoized((samples: number) => (samples === 1 ? alongX : steps(samples)).rms, 32),
    crossing: crossingOf(grid, alongX, alongY),
    shape: excess > 1 ? clamp(3 / excess, 0.25, 3) : Infinity,
    mirrorAmplitude: (roughness) =>
      Math.hypot(...[Math.cos, Math.sin].map((wave) => meanOf((height) => wave(roughness * height)))),
    resolved: () => hills,
  };
  return hills;
}

/** The rms slope along the steeper axis. */
export function slopeOf({ grid, alongX, alongY }: Hills, rmsHeight: number): number {
  return rmsHeight * Math.max(alongX.rms / grid.dx, alongY.rms / grid.dy);
}

/** The same, between points this far apart. Closer than the grid's own, it is extrapolated. */
export function slopeOver(hills: Hills, rmsHeight: number, length: number): number {
  const { grid, alongX, stepOver } = hills;
  const slope = slopeOf(hills, rmsHeight);
  if (length < grid.dx) return slope * (grid.dx / length) ** (1 - smoothnessOf(hills));
  const samples = Math.min(2 ** Math.floor(Math.log2(length / grid.dx)), Math.ceil(grid.nx / 4));
  return alongX.rms > 0 ? (slope * stepOver(samples)) / (samples * alongX.rms) : slope;
}

/** A step shrinks as this power of the spacing, or faster. */
export function smoothnessOf({ spectrum }: Hills): number {
  const name = spectrum?.spectrum;
  if (name === 'power-law') return Math.min(0.85, spectrum!.hurst!);
  return name === 'gaussian' ? 1 : isSeaName(name) ? 0.85 : 0.5;
}

/** Whether it may be rough at scales far under its hills'. */
export function hasRipples({ spectrum }: Hills): boolean {
  return spectrum?.spectrum !== 'gaussian';
}
