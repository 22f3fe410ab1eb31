// The options for reading a file, as the page asks for them.
import type { Remedy } from '../../base/diagnostics.ts';
import { DECIMAL_MARKS, EMPTY_ROWS, LAYOUTS } from '../../parameters/groups/map.ts';
import type { LEVELLING_PARAMETERS, READ_PARAMETERS } from '../../parameters/schema.ts';
import { DETRENDS } from '../../physics/surface/height-map.ts';

export type FieldName = (typeof READ_PARAMETERS | typeof LEVELLING_PARAMETERS)[number];

/** What the user has typed or chosen for one file. */
export type FileOptions = Partial<Record<FieldName, string>>;

/** Each has its label, then an example of what to type, or else its choices. */
export const FIELDS: Record<FieldName, [string, string | readonly string[]]> = {
  heightUnit: ['Height unit', 'm, mm, µm, ft…'],
  distanceUnit: ['Distance unit', 'm, km, mm…'],
  spacing: ['Spacing', '2m or 1µm,2µm'],
  nodata: ['Void mark', '-9999 or Bad'],
  detrend: ['Detrend', DETRENDS],
  cutoff: ['Cutoff', '0.8mm'],
  window: ['Window', 'x,y,nx,ny'],
  band: ['Band', '1'],
  array: ['Array', 'its name'],
  layout: ['Layout', LAYOUTS],
  decimal: ['Decimal mark', DECIMAL_MARKS],
  skipLines: ['Skip lines', '0'],
  emptyRows: ['Empty rows', EMPTY_ROWS],
  resample: ['Resample', ['yes']],
};

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** As they would be typed in the file's fields, if it has a field for each. */
export function fileOptionsFor(remedy: Remedy): FileOptions | undefined {
  if (!Object.keys(remedy).every((name) => Object.hasOwn(FIELDS, name))) return undefined;
  return Object.fromEntries(Object.entries(remedy).map(([name, value]) => [name, String(value)]));
}
