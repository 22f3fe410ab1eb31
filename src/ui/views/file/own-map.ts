// What is known of the user's own file.
import type { GivenPatch } from '../../../backend/patches.ts';
import type { Warning } from '../../../base/diagnostics.ts';
import type { Grid } from '../../../physics/math/grid.ts';
import type { MapDescription } from '../../../study/map/describe-map.ts';
import type { FileOptions } from '../../state/file-fields.ts';

/** A map made fit to draw: small enough for a texture, and with a guess at each void to hold the mesh up. */
export interface Relief {
  grid: Grid;
  filled: GivenPatch;
  withVoids: GivenPatch;
  /** The length drawn for one rms height, and how many times the truth that is, where the spacing is known. */
  heightUnit: number;
  exaggeration: number | null;
}

/** Files that were chosen together, and how they are to be read. */
export interface Choice {
  /** Tells it from any other, those from before a reload included. */
  number: number;
  files: File[];
  options: FileOptions;
}

export interface LoadedMap {
  /** Tells one reading from the next. */
  id: string;
  choice: Choice;
  name: string;
  /** Of the file's heights, in metres, where it is known. */
  heightUnit?: number;
  /** What had to be assumed in reading it, and what looks wrong in it. */
  doubts: Warning[];
  description: MapDescription;
  /** In units of the rms height. */
  patch: GivenPatch;
  relief: Relief;
}

/** Why a file could not be read, and the options that might help. */
export interface Problem {
  words: string;
  asked: string[];
}
