// The level under which a march's field is its own rounding and its absorber's echo.
import { decibels, decibelsOrNull } from '../../../base/numbers.ts';
import { alwaysAt, type Levels } from '../../../physics/radio/rice.ts';

/** Of free space's amplitude: three times the most that was found beside the residue series. */
const NOISE = 1e-5;
/** A field this many times the noise is within 0.5 dB. */
const CLEAR = 18;

export type BoundedLevels = Levels & { floorDb: number | null };

/** The true level is under `floorDb` wherever `factorDb` is null. */
export function aboveFloor(levels: Levels): BoundedLevels {
  const { factorDb, noiseFloorDb, incoherentDb } = levels;
  if (factorDb !== null && factorDb >= 2 * decibels(CLEAR * NOISE)) return { ...levels, floorDb: null };
  // A mean that is measured under three standard errors may truly be three more.
  const lost = 2 * 10 ** ((noiseFloorDb ?? -Infinity) / 20);
  const floorDb = decibelsOrNull(Math.max((CLEAR + 1) * NOISE, lost + NOISE) ** 2);
  const bounded = { ...levels, factorDb: null, standardErrorDb: null, floorDb };
  if (incoherentDb !== null && incoherentDb >= 2 * decibels(CLEAR * NOISE)) return bounded;
  return { ...bounded, incoherentDb: null, riceKDb: null, riceDistance: null, exceededDb: alwaysAt(null) };
}
