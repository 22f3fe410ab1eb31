// The spectrum of a measured map's heights, as a line of text that fits in a flag or a link.
import { InputError } from '../../base/diagnostics.ts';
import type { Ladder } from '../math/ladder.ts';

/** Stored results and links depend on this, so it may never change. */
export const TABLE_GROWTH = 0.2;
export const MOST_CONCENTRATED = 2000;
export const LOWEST_SHARE_DB = -200;
const MOST_RINGS = 128;

/** The heights' variance near one rung of the ladder. It varies round the ring as e^{concentration·cos 2(θ − angle)}. */
export interface Ring {
  shareDb: number;
  concentration: number;
  /** In degrees from the grain. */
  angle: number;
}

/** Over κℓ, once the anisotropy is taken out. A profile's rings have only their shares. */
export interface SpectrumTable {
  kind: 'map' | 'profile';
  ladder: Ladder;
  rings: Ring[];
}

/** The kind, the ladder's step, and then each ring's figures, all with commas between. */
export function writeSpectrumTable({ kind, ladder, rings }: SpectrumTable): string {
  const figures = rings.flatMap(({ shareDb, concentration, angle }) => {
    const rounded = Number(concentration.toFixed(concentration < 10 ? 2 : 0));
    const turn = angle.toFixed(concentration < 10 ? 0 : 1);
    return kind === 'map' ? [shareDb.toFixed(1), rounded, turn] : [shareDb.toFixed(1)];
  });
  return [kind, ...[ladder.step.toPrecision(4), ...figures].map(Number)].join(',');
}

export function readSpectrumTable(text: unknown): SpectrumTable {
  const [kind, ...words] = typeof text === 'string' ? text.split(',') : [];
  const [step, ...figures] = words.map((word) => (/^[-+.\de]+$/.test(word) ? Number(word) : NaN));
  const width = kind === 'map' ? 3 : 1;
  const rings = Array.from({ length: Math.ceil(figures.length / width) }, (_, n): Ring => {
    const [shareDb, concentration, angle] =
      width === 3 ? figures.slice(3 * n, 3 * n + 3) : [figures[n], 0, 0];
    return { shareDb, concentration, angle };
  });
  const isSound = ({ shareDb, concentration, angle }: Ring): boolean =>
    shareDb >= LOWEST_SHARE_DB &&
    shareDb <= 0 &&
    concentration >= 0 &&
    concentration <= MOST_CONCENTRATED &&
    Math.abs(angle) <= 90;
  const fits = step >= 1e-9 && step <= 1e3 && rings.length >= 2 && rings.length <= MOST_RINGS;
  if ((kind !== 'map' && kind !== 'profile') || !fits || !rings.every(isSound))
    throw new InputError(
      (named) =>
        `${named('spectrumTable')} is not a twin’s table. Copy all of it again, or give the map itself.`,
    );
  return { kind, ladder: { step, growth: TABLE_GROWTH }, rings };
}
