// Bytes in, a height map in metres out. The format is recognised by content.
import { InputError, quote, type Warning } from '../base/diagnostics.ts';
import { isUsableLength, LIMITS } from '../base/limits.ts';
import { unitSize } from '../base/units.ts';
import { READ_PARAMETERS, readParameters, type Options, type Parameters } from '../parameters/schema.ts';
import type { HeightMap } from '../physics/surface/height-map.ts';
import { damaged, type Raster } from './raster.ts';
import { readRaster } from './read-raster.ts';

export interface ReadOptions extends Options<(typeof READ_PARAMETERS)[number]> {
  /** The file's name, for messages and for an SRTM tile's latitude. */
  name?: string;
  /** The text of the .prj file beside an .asc. */
  projection?: string;
}

export async function readHeightMap(bytes: Uint8Array, options: ReadOptions = {}): Promise<HeightMap> {
  const { name, projection, ...overrides } = options;
  const parameters = readParameters(overrides, READ_PARAMETERS);
  try {
    return toHeightMap(await readRaster(bytes, name ?? '', { ...parameters, projection }), parameters);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot read ${name === undefined ? 'the file' : quote(name)}: ${error.message}`);
  }
}

function toHeightMap(raster: Raster, overrides: Parameters): HeightMap {
  const { nx, ny, values, scale = 1, offset = 0 } = raster;
  const warnings: Warning[] = raster.spacingWarning && !overrides.spacing ? [raster.spacingWarning] : [];
  warnings.push(...(raster.warnings ?? []));
  const [dx, dy] = overrides.spacing ?? [raster.dx, raster.dy];
  if ([dx, dy].some((step) => step !== null && !isUsableLength(step))) {
    throw new InputError(`its spacing, ${dx} by ${dy}, is not a usable length. Give --spacing.`);
  }
  const unit = overrides.heightUnit ? unitSize('length', overrides.heightUnit)! : raster.heightUnit;
  if (unit === null) {
    const message =
      'The file gives no unit for its heights, so they are taken as metres. To change that, give --height-unit.';
    warnings.push({ code: 'height-unit-assumed', message });
  }
  if (!(Math.abs(scale) < LIMITS.height && Math.abs(offset) < LIMITS.height) || scale === 0) {
    throw damaged(`its heights have a scale of ${scale} and an offset of ${offset}`);
  }
  const nodata = overrides.nodata ?? raster.nodata ?? NaN;
  for (let n = 0; n < values.length; n++) {
    const height = (offset + scale * values[n]) * (unit ?? 1);
    const isMarked = values[n] === nodata || values[n] === Math.fround(nodata);
    const isVoid = isMarked || !(Math.abs(values[n]) < LIMITS.height && Math.abs(height) < LIMITS.height);
    values[n] = isVoid ? NaN : height;
  }
  return { nx, ny, dx, dy: ny === 1 ? null : dy, heights: values, warnings };
}
