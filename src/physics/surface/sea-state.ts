/** Rms height in metres, by WMO sea state: the middle of the state's significant wave heights, over 4. */
export const SEA_STATE_HEIGHTS: readonly number[] = [0, 0.0125, 0.075, 0.22, 0.47, 0.81, 1.25, 1.88, 2.88];

/**
 * The rms height of a sea that a wind of `speed` m/s has fully raised, as radio propagation codes take it.
 * Pierson and Moskowitz's own spectrum gives 0.0056·U², for the wind at 10 m.
 */
export function windSeaHeight(speed: number): number {
  return 0.0051 * speed * speed;
}
