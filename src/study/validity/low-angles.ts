// The closed forms know no slopes, so they cannot say how much is in shadow. They can say when to expect it.
import type { Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';

/** In degrees. Under it, a sea with an rms slope of 0.1 is less than 80% lit, by Smith's formula. */
const LOW_GRAZING = 5;
/** Under this √g, roughness takes about 1 dB or less, whatever is in shadow. */
const SLIGHT_ROUGHNESS = 0.5;

export function lowAngleWarnings(places: { grazing: number; roughness: number }[]): Warning[] {
  const doubtful = places.filter(
    ({ grazing, roughness }) => grazing < LOW_GRAZING && roughness > SLIGHT_ROUGHNESS,
  );
  if (doubtful.length === 0) return [];
  const message = `At ${brief(Math.min(...doubtful.map(({ grazing }) => grazing)), 2)}° the crests of a real sea hide its troughs. The models leave that out, so the true reflection is likely stronger.`;
  return [{ code: 'shadowing', message }];
}
