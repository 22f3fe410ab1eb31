// What every reader returns and every writer takes.
import { InputError, type Warning } from '../base/diagnostics.ts';
import { LIMITS, SAMPLE_LIMIT } from '../base/limits.ts';
import type { Parameters } from '../parameters/schema.ts';
import type { Grid, GridSize } from '../physics/math/grid.ts';

/** A file's samples as it stores them, but row by row from the smallest y. */
export interface Raster extends GridSize {
  values: Float64Array;
  /** Metres between samples, where the file says. */
  dx: number | null;
  dy: number | null;
  /** A height is (offset + scale × value) × heightUnit. Voids are marked before any of these apply. */
  scale?: number;
  offset?: number;
  /** The metres in one unit of height, where the file says. */
  heightUnit: number | null;
  /** The value that marks a void. NaN always does. */
  nodata?: number;
  /** What the spacing rests on, when that had to be assumed. */
  spacingWarning?: Warning;
  /** What else had to be assumed. */
  warnings?: Warning[];
}

export type Spacing = Pick<Raster, 'dx' | 'dy' | 'spacingWarning'>;

/** Heights in metres, row by row from the smallest y. */
export type WritableMap = Grid & { heights: Float64Array };

/** Call before allocating, so that a header cannot ask for any amount of memory. */
export function checkSize(nx: number, ny: number): void {
  if (!Number.isInteger(nx) || !Number.isInteger(ny) || nx < 1 || ny < 1) {
    throw new InputError(
      `its size, ${nx} × ${ny}, is not a whole number of samples each way. Export it again.`,
    );
  }
  if (nx * ny > LIMITS.samples) {
    throw new InputError(`it has ${nx} × ${ny} samples, past ${SAMPLE_LIMIT}. Crop or thin it.`);
  }
}

export function truncated(detail: string): InputError {
  return new InputError(`it is cut short: ${detail}. Copy or export it again.`);
}

export function damaged(detail: string): InputError {
  return new InputError(`it is damaged: ${detail}. Copy or export it again.`);
}

export function inColour(): InputError {
  return new InputError(
    'it is a colour picture, or has bands that differ, and colours are not heights. Export the heights as one grey band.',
  );
}

/** Reverses the samples, in place, along the axes that are true. */
export function mirror(
  { nx, values }: Pick<Raster, 'nx' | 'values'>,
  { x, y }: { x: boolean; y: boolean },
): void {
  // Reversing the whole reverses both axes.
  if (y) values.reverse();
  if (x !== y) for (let at = 0; at < values.length; at += nx) values.subarray(at, at + nx).reverse();
}

export interface TextHints extends Parameters {
  /** The text of the .prj file beside an .asc. */
  projection?: string;
}
