// The spectra of wind seas. S(κ) integrates to σ², and on the plane it is S·D(θ)/κ, with θ from the wind.
import { TAU } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';

/** Standard gravity, in m/s². */
export const GRAVITY = 9.80665;
/** In rad/m. Surface tension makes this ripple the slowest wave. */
export const SLOWEST_RIPPLE = 370;

export const SEA_NAMES = ['pierson-moskowitz', 'jonswap', 'elfouhaily'] as const;
export type SeaName = (typeof SEA_NAMES)[number];

export function isSeaName(spectrum: string | undefined): spectrum is SeaName {
  return SEA_NAMES.includes(spectrum as SeaName);
}

/** A sea as a function of κ/κp, the wavenumber over the peak's. */
export interface SeaShape {
  /** S·κp/σ², whose integral is 1. */
  density: (ratio: number) => number;
  /** Δ in D = (1 + Δ·cos 2θ)/2π. D must be the same upwind as downwind, or a pair's patches would be related. */
  spreading: (ratio: number) => number;
}

export interface Sea {
  spectrum: SeaName;
  rmsHeight: number;
  /** κp, in rad/m. */
  peak: number;
  /** In m/s at 10 m. It shapes only Elfouhaily's spectrum. */
  wind?: number;
}

/** ∫f over κ/κp, by the trapezoid rule in its logarithm. */
function integral(f: (ratio: number) => number): number {
  const step = 0.004;
  let sum = 0;
  for (let n = -500; n < 2500; n++) sum += f(Math.exp(n * step)) * Math.exp(n * step);
  return sum * step;
}

/** Pierson and Moskowitz's form, with its peak raised by `gain`. */
function peaked(ratio: number, gain: number, width: number): number {
  if (ratio === 0) return 0;
  const raised = Math.log(gain) * Math.exp(-((Math.sqrt(ratio) - 1) ** 2) / (2 * width * width));
  return Math.exp(raised - 1.25 / (ratio * ratio)) / (ratio * ratio * ratio);
}

/** Ω, the wind over the peak's speed in a fully developed sea. */
const INVERSE_AGE = 0.84;
/** In m/s. */
const RIPPLE_SPEED = 0.23;

function waveSpeed(wavenumber: number): number {
  return Math.sqrt((GRAVITY / wavenumber) * (1 + (wavenumber / SLOWEST_RIPPLE) ** 2));
}

function elfouhailyPeak(wind: number): number {
  return GRAVITY * (INVERSE_AGE / wind) ** 2;
}

/** Elfouhaily, Chapron, Katsaros and Vandemark (1997). Its density is S·κp³, not yet normalised. */
function elfouhaily(wind: number): SeaShape {
  const peak = elfouhailyPeak(wind);
  const peakSpeed = waveSpeed(peak);
  const friction = (wind * Math.sqrt(0.00081 + 0.000065 * wind)) / RIPPLE_SPEED;
  const ripples = 0.005 * Math.max(0, 1 + (friction < 1 ? 1 : 3) * Math.log(friction)) * RIPPLE_SPEED;
  const swell = 0.003 * Math.sqrt(INVERSE_AGE) * peakSpeed;
  const width = 0.08 * (1 + 4 / INVERSE_AGE ** 3);
  const steep = (x: number): number => x * x * Math.sqrt(x);
  return {
    density: (ratio) => {
      const long = swell * Math.exp((-INVERSE_AGE * (Math.sqrt(ratio) - 1)) / Math.sqrt(10));
      const short = ripples * Math.exp(-(((ratio * peak) / SLOWEST_RIPPLE - 1) ** 2) / 4);
      return (peaked(ratio, 1.7, width) * (long + short)) / waveSpeed(ratio * peak);
    },
    spreading: (ratio) => {
      const speed = waveSpeed(ratio * peak);
      return Math.tanh(
        Math.LN2 / 4 + 4 * steep(speed / peakSpeed) + 0.13 * friction * steep(RIPPLE_SPEED / speed),
      );
    },
  };
}

function rawShape({ spectrum, wind }: Pick<Sea, 'spectrum' | 'wind'>): SeaShape {
  if (spectrum === 'elfouhaily') return elfouhaily(wind!);
  const gain = spectrum === 'jonswap' ? 3.3 : 1;
  // Δ = 1 gives cos²θ/π.
  return { density: (ratio) => peaked(ratio, gain, ratio < 1 ? 0.07 : 0.09), spreading: () => 1 };
}

const areaOf = memoized((sea: Pick<Sea, 'spectrum' | 'wind'>) => integral(rawShape(sea).density), 256);

export function seaShape({ spectrum, wind }: Pick<Sea, 'spectrum' | 'wind'>): SeaShape {
  const [{ density, spreading }, area] = [rawShape({ spectrum, wind }), areaOf({ spectrum, wind })];
  return { density: (ratio) => density(ratio) / area, spreading };
}

export function elfouhailySea(wind: number): Sea {
  const [spectrum, peak] = ['elfouhaily' as const, elfouhailyPeak(wind)];
  return { spectrum, wind, peak, rmsHeight: Math.sqrt(areaOf({ spectrum, wind })) / peak };
}

/** The wind that raises Elfouhaily's sea to this σ. It grows nearly as the wind's square, so few steps are needed. */
export const elfouhailyWind: (rmsHeight: number) => number = memoized((rmsHeight: number) => {
  let wind = Math.sqrt(rmsHeight / 0.0066);
  for (let step = 0, ratio = 0; step < 40 && Math.abs(ratio - 1) > 1e-9; step++) {
    ratio = rmsHeight / elfouhailySea(wind).rmsHeight;
    wind *= Math.sqrt(ratio);
  }
  return wind;
}, 256);

/** σ·κp of a fully developed sea. */
export const DEVELOPED_STEEPNESS = 0.0402;

export function peakOfPeriod(seconds: number): number {
  return (TAU / seconds) ** 2 / GRAVITY;
}
