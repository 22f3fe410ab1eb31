// The coherent and incoherent power of Eq 3, estimated from independent patches.
import { decibels, squaredMagnitude, type Complex } from '../../base/numbers.ts';

/** A mean field counts as measured beyond three standard errors, so its power must pass nine variances. */
export const NOISE_FLOOR_FACTOR = 9;

/** The sum of ρ and of |ρ − mean|². Raw squares would lose a weak incoherent part to cancellation. */
export interface RhoSums {
  count: number;
  sum: Complex;
  squaredDeviation: number;
}

export function oneRho(rho: Complex): RhoSums {
  return { count: 1, sum: rho, squaredDeviation: 0 };
}

/** The pairwise update of Chan, Golub and LeVeque (1979). */
export function poolRhos(a: RhoSums, b: RhoSums): RhoSums {
  const count = a.count + b.count;
  const gap = { re: a.sum.re / a.count - b.sum.re / b.count, im: a.sum.im / a.count - b.sum.im / b.count };
  return {
    count,
    sum: { re: a.sum.re + b.sum.re, im: a.sum.im + b.sum.im },
    squaredDeviation:
      a.squaredDeviation + b.squaredDeviation + (squaredMagnitude(gap) * a.count * b.count) / count,
  };
}

export interface PowerSplit {
  mean: Complex;
  /** Of the mean. Null, like the other measures of spread, when there is only one patch. */
  standardError: number | null;
  /** Unbiased, so it can be negative below the noise floor. */
  coherent: number | null;
  /** Null below the noise floor, where the coherent power has not been measured. */
  coherentDb: number | null;
  incoherent: number | null;
  total: number;
  noiseFloor: number | null;
}

export function powerSplit({ count, sum, squaredDeviation }: RhoSums): PowerSplit {
  const mean = { re: sum.re / count, im: sum.im / count };
  const total = squaredMagnitude(mean) + squaredDeviation / count;
  const unknown = { standardError: null, coherent: null, coherentDb: null, incoherent: null };
  if (count < 2) return { mean, ...unknown, total, noiseFloor: null };
  const incoherent = squaredDeviation / (count - 1);
  const coherent = squaredMagnitude(mean) - incoherent / count;
  const noiseFloor = (NOISE_FLOOR_FACTOR * incoherent) / count;
  return {
    mean,
    standardError: Math.sqrt(incoherent / count),
    coherent,
    coherentDb: coherent > noiseFloor ? decibels(coherent) : null,
    incoherent,
    total,
    noiseFloor,
  };
}

/** The coherent power when the mean field moves by one standard error each way. */
export function coherentInterval({ coherent, standardError }: PowerSplit): { low: number; high: number } {
  const amplitude = Math.sqrt(Math.max(0, coherent ?? 0));
  const error = standardError ?? 0;
  return { low: Math.max(0, amplitude - error) ** 2, high: (amplitude + error) ** 2 };
}

/** Half that interval, in dB. */
export function coherentErrorDb(split: PowerSplit): number {
  const { low, high } = coherentInterval(split);
  return decibels(high / low) / 2;
}
