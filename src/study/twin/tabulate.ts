// A map's periodogram, boiled down to the generator's settings: one ellipse, and a short table of rings.
import { clamp, decibels, degrees, radians } from '../../base/numbers.ts';
import { scaledBesselI0 } from '../../physics/math/bessel.ts';
import { deposit, rungOf } from '../../physics/math/ladder.ts';
import {
  LOWEST_SHARE_DB,
  MOST_CONCENTRATED,
  TABLE_GROWTH,
  writeSpectrumTable,
} from '../../physics/surface/spectrum-table.ts';
import type { Periodogram } from './periodogram.ts';

/** A grain that is stronger than this is left to the rings. */
const LONGEST_GRAIN = 30;
const MOST_PARTS = 64;

export interface Grain {
  anisotropy: number;
  direction: number;
}

/** Under an elliptical spectrum of any shape, the mean of e^{2iθ} has the size (a − 1)/(a + 1). */
export function grainOf(cells: Periodogram): Grain {
  if (cells.stepY === 0) return { anisotropy: 1, direction: 0 };
  let [cos, sin, total] = [0, 0, 0];
  cells.each((x, y, share) => {
    if (x === 0 && y === 0) return;
    cos += (share * (x * x - y * y)) / (x * x + y * y);
    sin += (share * 2 * x * y) / (x * x + y * y);
    total += share;
  });
  const size = Math.min(1, Math.hypot(cos, sin) / total);
  return {
    anisotropy: Number(Math.min(LONGEST_GRAIN, (1 + size) / (1 - size)).toPrecision(3)),
    // Hills are longest across the direction of their waves.
    direction: Number((degrees(Math.atan2(-sin, -cos)) / 2).toFixed(1)) + 0,
  };
}

/** The concentration c at which the mean of cos 2θ, which is I₁(c)/I₀(c), has this size. */
function concentrationOf(size: number): number {
  let [low, high] = [1e-3, MOST_CONCENTRATED];
  while (high > 1.001 * low) {
    const middle = Math.sqrt(low * high);
    const mean =
      1 + Math.log(scaledBesselI0(1.01 * middle) / scaledBesselI0(0.99 * middle)) / (0.02 * middle);
    [low, high] = mean < size ? [middle, high] : [low, middle];
  }
  return low;
}

/** `length` is the ℓ of the table's κℓ. */
export function tabulate(cells: Periodogram, { anisotropy, direction }: Grain, length: number): string {
  const { stepX, stepY } = cells;
  const [cos, sin] = [Math.cos(radians(direction)), Math.sin(radians(direction))];
  const cellX = length * stepX * Math.hypot(anisotropy * cos, sin);
  const cellY = length * stepY * Math.hypot(anisotropy * sin, cos);
  const step = Number(Math.min(cellX || Infinity, cellY || Infinity).toPrecision(4));
  const ladder = { step, growth: TABLE_GROWTH };
  const most = Math.ceil(rungOf(ladder, 2 * anisotropy * length * cells.highest)) + 2;
  const [shares, cosines, sines] = [0, 1, 2].map(() => new Float64Array(most));
  const add = (x: number, y: number, share: number): void => {
    const along = length * anisotropy * (cos * x + sin * y);
    const across = length * (cos * y - sin * x);
    const square = along * along + across * across;
    const rung = rungOf(ladder, Math.sqrt(square));
    deposit(shares, rung, share);
    if (square === 0) return;
    deposit(cosines, rung, (share * (along * along - across * across)) / square);
    deposit(sines, rung, (share * 2 * along * across) / square);
  };
  cells.each((x, y, share) => {
    // A cell that is wide beside its ring is shared out in parts, or the table would copy the map's own lattice.
    const reach = length * Math.sqrt((anisotropy * (cos * x + sin * y)) ** 2 + (cos * y - sin * x) ** 2);
    const finest = Math.max(step, TABLE_GROWTH * reach) / 4;
    const partsX = clamp(Math.ceil(cellX / finest), 1, MOST_PARTS);
    const partsY = clamp(Math.ceil(cellY / finest), 1, MOST_PARTS);
    for (let j = 0.5; j < partsY; j++)
      for (let i = 0.5; i < partsX; i++)
        add(x + (i / partsX - 0.5) * stepX, y + (j / partsY - 0.5) * stepY, share / (partsX * partsY));
  });
  const rings = Array.from(
    { length: Math.max(2, shares.findLastIndex((share) => share > 0) + 1) },
    (_, n) => ({
      shareDb: clamp(decibels(shares[n]), LOWEST_SHARE_DB, 0),
      concentration: shares[n] > 0 ? concentrationOf(Math.hypot(cosines[n], sines[n]) / shares[n]) : 0,
      angle: degrees(Math.atan2(sines[n], cosines[n])) / 2,
    }),
  );
  return writeSpectrumTable({ kind: stepY === 0 ? 'profile' : 'map', ladder, rings });
}
