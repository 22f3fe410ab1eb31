// The level of a fading signal, as a steady field plus circular normal noise (Rice, 1944).
import erfc from '@stdlib/math-base-special-erfc';
import gammainc from '@stdlib/math-base-special-gammainc';
import { decibels, decibelsOrNull, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { oneRho, poolRhos, powerSplit } from '../scattering/ensemble.ts';

/** Percentages of the time. */
export const AVAILABILITIES = ['50', '90', '99', '99.9'] as const;

/** Past this K the amplitude is normal, to better than 0.001 dB. */
const NORMAL_K = 1e3;

/** The share of the time that the amplitude is under this. The powers are those of the two parts. */
export function riceCdf(amplitude: number, coherent: number, incoherent: number): number {
  const k = coherent / incoherent;
  if (!(k < NORMAL_K))
    return erfc((Math.sqrt(coherent + incoherent / 2) - amplitude) / Math.sqrt(incoherent)) / 2;
  // The power is gamma-distributed, with a shape of 1 plus a Poisson count of mean K.
  const [mode, reach] = [Math.floor(k), Math.ceil(12 + 8 * Math.sqrt(k))];
  let [sum, total, weight] = [0, 0, 1];
  for (let n = Math.max(0, mode - reach); n <= mode + reach; weight *= k / ++n) {
    sum += weight * gammainc(amplitude ** 2 / incoherent, n + 1);
    total += weight;
  }
  return sum / total;
}

/** The power that is exceeded for this share of the time, by bisection. */
export function riceLevel(share: number, coherent: number, incoherent: number): number {
  const [centre, reach] = [Math.sqrt(coherent), 6 * Math.sqrt(incoherent)];
  let [low, high] = [Math.max(0, centre - reach), centre + reach];
  for (let step = 0; step < 26 && low < high; step++) {
    const middle = (low + high) / 2;
    if (riceCdf(middle, coherent, incoherent) < 1 - share) low = middle;
    else high = middle;
  }
  return ((low + high) / 2) ** 2;
}

const FEWEST_SEAS = 4;
/** Rice's law is trusted for events this many times rarer than one sea in the ensemble. */
const REACH = 3.2;

/**
 * Null where so few seas cannot tell it. They can if the event is not much rarer than one of them, or if the level
 * hardly depends on the flicker, which they measure poorly.
 */
function supportedLevelDb(share: number, coherent: number, incoherent: number, seas: number): number | null {
  const level = riceLevel(share, coherent, incoherent);
  if (incoherent === 0) return decibelsOrNull(level);
  if (seas < FEWEST_SEAS) return null;
  if (REACH * seas * (1 - share) >= 1) return decibelsOrNull(level);
  const worst = riceLevel(share, coherent, incoherent * (1 + 4 / Math.sqrt(seas)));
  return coherent > 10 * incoherent && decibels(level / worst) < 1 ? decibelsOrNull(level) : null;
}

export interface Levels {
  /** Of the coherent field. Null where that is lost in the noise of the seas. */
  factorDb: number | null;
  standardErrorDb: number | null;
  /** What it is then under. */
  noiseFloorDb: number | null;
  /** Null, like K, where nothing flickers. */
  incoherentDb: number | null;
  riceKDb: number | null;
  /** Each is null where the seas are too few to tell. */
  exceededDb: Record<(typeof AVAILABILITIES)[number], number | null>;
  /** The Kolmogorov–Smirnov distance of the amplitudes from the fit. */
  riceDistance: number | null;
}

/** The same level, or none, for every share of the time. */
export function alwaysAt(level: number | null): Levels['exceededDb'] {
  return { '50': level, '90': level, '99': level, '99.9': level };
}

/** From the field over each of some independent seas. One field alone is taken as steady. */
export function levelsOf(fields: Complex[]): Levels {
  const split = powerSplit(fields.map(oneRho).reduce(poolRhos));
  const [coherent, incoherent] = [Math.max(0, split.coherent ?? split.total), split.incoherent ?? 0];
  const isMeasured = coherent > (split.noiseFloor ?? 0);
  const amplitudes = fields.map((field) => Math.sqrt(squaredMagnitude(field))).toSorted((a, b) => a - b);
  const gapAt = (amplitude: number, n: number): number =>
    Math.abs(riceCdf(amplitude, coherent, incoherent) - (n + 0.5) / fields.length) + 0.5 / fields.length;
  const exceeded = AVAILABILITIES.map((percent) => [
    percent,
    supportedLevelDb(Number(percent) / 100, coherent, incoherent, fields.length),
  ]);
  return {
    factorDb: isMeasured ? decibels(coherent) : null,
    standardErrorDb: isMeasured
      ? (2 * decibels(Math.E) * (split.standardError ?? 0)) / Math.sqrt(coherent)
      : null,
    noiseFloorDb: decibelsOrNull(split.noiseFloor ?? 0),
    incoherentDb: decibelsOrNull(incoherent),
    riceKDb: incoherent > 0 ? decibelsOrNull(coherent / incoherent) : null,
    exceededDb: Object.fromEntries(exceeded),
    riceDistance:
      incoherent > 0
        ? amplitudes.reduce((most, amplitude, n) => Math.max(most, gapAt(amplitude, n)), 0)
        : null,
  };
}
