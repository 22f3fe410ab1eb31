// What fixes a generated surface. Users' seeds depend on the streams, so they may never change.
import type { GridSize } from '../math/grid.ts';
import type { LawKey } from './height-models.ts';
import type { Motion } from './motion.ts';
import type { Spectrum } from './spectrum.ts';

/** All that fixes a family of generated surfaces of unit rms height. */
export interface Recipe extends GridSize {
  seed: number;
  law: LawKey;
  spectrumOfA: Spectrum;
  spectrumOfB: Spectrum;
  /** Absent at time 0. */
  motion?: Motion;
  /** Where B moves otherwise than A, as a sea's wave groups do. */
  motionOfB?: Motion;
}

/** The noise stream of a patch's Bx + iBy. */
export function streamOfB(patch: number): number {
  return 2 * patch;
}

/** The noise stream of a patch's A. An even patch takes the real part, and the next the imaginary part. */
export function streamOfA(patch: number): number {
  return 2 * Math.floor(patch / 2) + 1;
}

export const FIELDS = ['height', 'b', 'a'] as const;
export type Field = (typeof FIELDS)[number];
