// Bytes in, a height map in metres out. The format is recognised by content.
import { InputError, quote, type Warning } from '../physics/diagnostics.ts';
import type { HeightMap } from '../physics/height-map.ts';
import { READ_PARAMETERS, readParameters, type Options, type Parameters } from '../physics/parameters.ts';
import { unitSize } from '../physics/units.ts';
import { isAsc, readAsc } from './text/asc.ts';
import { isNpy, readNpy } from './npy.ts';
import type { Raster } from './raster.ts';

/** GIS programs mark voids with the most negative float, and often do not say so. */
const LARGEST_HEIGHT = 1e30;

export interface ReadOptions extends Options<(typeof READ_PARAMETERS)[number]> {
  /** The file's name, for messages. */
  name?: string;
  /** The text of the .prj file beside an .asc. */
  projection?: string;
}

export async function readHeightMap(bytes: Uint8Array, options: ReadOptions = {}): Promise<HeightMap> {
  const { name, projection, ...overrides } = options;
  const parameters = readParameters(overrides, READ_PARAMETERS);
  try {
    return toHeightMap(await readRaster(bytes, projection), parameters);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot read ${name === undefined ? 'the file' : quote(name)}: ${error.message}`);
  }
}

async function readRaster(bytes: Uint8Array, projection?: string): Promise<Raster> {
  if (bytes.length === 0) throw new InputError('it is empty. Copy or export it again.');
  if (isNpy(bytes)) return readNpy(bytes);
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (isAsc(text)) return readAsc(text, projection);
  throw new InputError('its format is not one that Roughcast reads. Save it as .npy or ESRI .asc.');
}

function toHeightMap(raster: Raster, overrides: Parameters): HeightMap {
  const { nx, ny, values } = raster;
  const warnings: Warning[] = raster.spacingWarning && !overrides.spacing ? [raster.spacingWarning] : [];
  const [dx, dy] = overrides.spacing ?? [raster.dx, raster.dy];
  if ([dx, dy].some((step) => step !== null && !(step >= 1e-15 && step <= 1e18))) {
    throw new InputError(`its spacing, ${dx} by ${dy}, is not a usable length. Give --spacing.`);
  }
  const unit = overrides.heightUnit ? unitSize('length', overrides.heightUnit)! : raster.heightUnit;
  if (unit === null) {
    const message =
      'The file gives no unit for its heights, so they are taken as metres. To change that, give --height-unit.';
    warnings.push({ code: 'height-unit-assumed', message });
  }
  const nodata = overrides.nodata ?? raster.nodata ?? NaN;
  for (let n = 0; n < values.length; n++) {
    const isVoid =
      values[n] === nodata || values[n] === Math.fround(nodata) || !(Math.abs(values[n]) < LARGEST_HEIGHT);
    values[n] = isVoid ? NaN : values[n] * (unit ?? 1);
  }
  return { nx, ny, dx, dy: ny === 1 ? null : dy, heights: values, warnings };
}
