// What every reader returns and every writer takes.
import { InputError, type Warning } from '../base/diagnostics.ts';
import { LIMITS, SAMPLE_LIMIT } from '../base/limits.ts';
import type { Parameters } from '../parameters/schema.ts';
import type { Grid, GridSize } from '../physics/math/grid.ts';
import type { StatedUnit } from './stated-unit.ts';

/** What a reader is told. A terrain is a profile, whose points may be uneven. */
export type Hints = Parameters & { isTerrain?: boolean };

/** A whole file. Of a Blob, a TIFF's reader fetches only the parts that it needs. */
export type Source = Uint8Array | Blob;

/** nx × ny samples, from column i and row j on. */
export type Region = GridSize & Record<'i' | 'j', number>;

/** The corner of stored column i and row j is at x = x0 + xi·i + xj·j, and likewise y. */
export type Transform = Record<'x0' | 'xi' | 'xj' | 'y0' | 'yi' | 'yj', number>;

/** What a coordinate system says of a map, whichever file it came from. */
export interface CoordinateSystem {
  /** One unit of x and y is this many metres, or this many degrees. */
  metres?: StatedUnit;
  degrees?: number;
  /** Of the planet. */
  radius?: number;
  /** Its scale at the equator, and the equator's y in metres. */
  mercator?: { scale: number; northing: number };
  /** For a message, where the unit is not known. */
  code?: number;
  heightUnit?: StatedUnit;
  isDepth?: boolean;
  /** Set where the map itself does not say, so that a .prj may. */
  isAssumed?: boolean;
}

/** A file's samples as it stores them, and what it says of them. */
export interface Raster extends GridSize {
  /** Row by row. A function reads only a region. */
  values: Float64Array | ((region: Region) => Promise<Float64Array>);
  /** Where the samples lie. Failing that, the metres between them, and the axes along which they run backwards. */
  transform?: Transform;
  system?: CoordinateSystem;
  dx?: number | null;
  dy?: number | null;
  reversed?: Record<'x' | 'y', boolean>;
  /** Of a terrain's uneven points: where each lies, in mean steps from the first. */
  places?: Float64Array;
  /** Set where the heights are said to be from sea level. */
  isElevation?: boolean;
  /** A height is (offset + scale × value) × heightUnit. Voids are marked before any of these apply. */
  scale?: number;
  offset?: number;
  heightUnit?: StatedUnit | null;
  /** Set where the values are depths. A coordinate system may say so too. */
  isDepth?: boolean;
  /** The value that marks a void. NaN always does. */
  nodata?: number;
  /** The band that was read, counted from 1. */
  band?: number;
  /** What the spacing rests on, when that had to be assumed. */
  spacingWarning?: Warning;
  /** What else had to be assumed. */
  warnings?: Warning[];
}

/** Heights in metres, row by row from the smallest y. */
export type WritableMap = Grid & { heights: Float64Array };

/** Call before allocating, so that a header cannot ask for any amount of memory. */
export function checkSize(
  nx: number,
  ny: number,
  { window }: Parameters,
  most: number = LIMITS.samplesUnderWindow,
): void {
  if (!Number.isInteger(nx) || !Number.isInteger(ny) || nx < 1 || ny < 1)
    throw damaged(`its size is ${nx} × ${ny}`);
  if (nx * ny <= (window ? most : LIMITS.samples)) return;
  const part = `0,0,${Math.min(nx, 2048)},${Math.min(ny, 2048)}`;
  throw new InputError(
    (named) =>
      `it has ${nx} × ${ny} samples, past ${SAMPLE_LIMIT}. ${nx * ny <= most ? `Read a part, as with ${named('window', part)}` : 'Crop or thin it'}.`,
  );
}

export function truncated(detail: string): InputError {
  return new InputError(`it is cut short: ${detail}. Copy or export it again.`);
}

export function damaged(detail: string): InputError {
  return new InputError(`it is damaged: ${detail}. Copy or export it again.`);
}

export function inColour(): InputError {
  return new InputError(
    'it is a colour picture, and colours are not heights. Export the heights as one grey band.',
  );
}
