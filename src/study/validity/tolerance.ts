/** How far a number that names no method may be from the exact wave: about 1 dB, or 0.02 of a flat mirror's amplitude. */
export function toleranceAt(amplitude: number): number {
  return Math.max(0.109 * amplitude, 0.02);
}
