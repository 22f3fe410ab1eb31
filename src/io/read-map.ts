// A file in, a height map in metres out. The format is recognised by content.
import { InputError, quote, warning, type Warning } from '../base/diagnostics.ts';
import { isUsableLength, LIMITS } from '../base/limits.ts';
import { READ_PARAMETERS, readParameters, type Options, type Parameters } from '../parameters/schema.ts';
import type { HeightMap } from '../physics/surface/height-map.ts';
import type { Sidecars } from './file-names.ts';
import {
  couldBeDegrees,
  looksLikeDegrees,
  reversalOf,
  rotationWarnings,
  spacingOf,
} from './place/placement.ts';
import { scaleWarnings, strayValueWarnings } from './plausibility.ts';
import { checkSize, damaged, type Hints, type Raster, type Region, type Source } from './raster.ts';
import { decoding, readRaster } from './read-raster.ts';
import { metresPer, statedUnit } from './stated-unit.ts';

const LIKELY_UNITS = ['m', 'mm', 'um'];

export interface ReadOptions extends Options<(typeof READ_PARAMETERS)[number]> {
  /** The file's name, for messages and for an SRTM tile's latitude. */
  name?: string;
  /** The .prj, world file and .aux.xml that go with the map, by file name. */
  sidecars?: Sidecars;
  /** The text of a .prj: the same as a sidecar of that kind. */
  projection?: string;
}

export async function readHeightMap(source: Source, options?: ReadOptions): Promise<HeightMap> {
  return (await readMapFile(source, options)).map;
}

/** With the unit that its heights were in, where that is known. */
export function readMapFile(
  source: Source,
  options: ReadOptions = {},
): Promise<{ map: HeightMap; heightUnit?: number }> {
  return readFileAs(source, options, {}, (map, raster, overrides) => ({
    map,
    heightUnit: heightUnitOf(raster, overrides),
  }));
}

/** What `finish` makes of the file's map. Its refusals name the file too. */
export async function readFileAs<Result>(
  source: Source,
  { name, sidecars, projection, ...overrides }: ReadOptions,
  purpose: Hints,
  finish: (map: HeightMap, raster: Raster, overrides: Parameters) => Result,
): Promise<Result> {
  const hints = { ...readParameters(overrides, READ_PARAMETERS), ...purpose };
  try {
    const beside = { ...(projection && { '.prj': projection }), ...sidecars };
    const raster = inGivenUnit(await readRaster(source, name ?? '', hints, beside), hints);
    return finish(await toHeightMap(raster, hints), raster, hints);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      (named) => `Cannot read ${name === undefined ? 'the file' : quote(name)}: ${error.phrase(named)}`,
    );
  }
}

/** With a spacing, the coordinates' own unit does not matter. */
function inGivenUnit(raster: Raster, { distanceUnit, spacing }: Parameters): Raster {
  if (spacing && typeof raster.system?.metres === 'string')
    return { ...raster, system: { ...raster.system, metres: 1 } };
  if (!distanceUnit) return raster;
  if (!raster.transform)
    throw new InputError(
      (named) => `it has no coordinates to give a unit to. Drop ${named('distanceUnit')}.`,
    );
  const unit = { metres: statedUnit(distanceUnit), degrees: undefined, isAssumed: false };
  return { ...raster, system: { ...raster.system, ...unit } };
}

/** The samples that are asked for, row by row from the smallest y, and the stored region that holds them. */
async function samplesOf(raster: Raster, { window }: Parameters): Promise<[Float64Array, Region]> {
  const reversed = raster.transform ? reversalOf(raster.transform) : raster.reversed;
  const [x, y, nx, ny] = window ?? [0, 0, raster.nx, raster.ny];
  checkSize(raster.nx, raster.ny, { window }, Infinity);
  if (x + nx > raster.nx || y + ny > raster.ny)
    throw new InputError(
      (named) =>
        `${named('window', String(window))} reaches past its ${raster.nx} × ${raster.ny} samples. Count from 0.`,
    );
  const region = { i: reversed?.x ? raster.nx - x - nx : x, j: reversed?.y ? raster.ny - y - ny : y, nx, ny };
  const { values: stored } = raster;
  const cropped = (all: Float64Array): Float64Array =>
    new Float64Array(nx * ny).map(
      (_, n) => all[(region.j + Math.floor(n / nx)) * raster.nx + region.i + (n % nx)],
    );
  const values =
    typeof stored === 'function' ? await decoding(() => stored(region)) : window ? cropped(stored) : stored;
  // Reversing the whole reverses both axes.
  if (reversed?.y) values.reverse();
  if (reversed && reversed.x !== reversed.y)
    for (let at = 0; at < values.length; at += nx) values.subarray(at, at + nx).reverse();
  return [values, region];
}

export function heightUnitOf({ heightUnit, system }: Raster, overrides: Parameters): number | undefined {
  return metresPer(statedUnit(overrides.heightUnit) ?? heightUnit ?? system?.heightUnit, 'heightUnit');
}

/** Turns stored values into metres, in place. */
function convertHeights(values: Float64Array, raster: Raster, overrides: Parameters): Warning[] {
  const { scale = 1, offset = 0, system, isDepth = system?.isDepth } = raster;
  if (!(Math.abs(scale) < LIMITS.height && Math.abs(offset) < LIMITS.height) || scale === 0)
    throw damaged(`its heights have a scale of ${scale} and an offset of ${offset}`);
  const unit = heightUnitOf(raster, overrides);
  const heightOf = (value: number): number => (offset + scale * value) * (unit ?? 1) * (isDepth ? -1 : 1);
  const nodata = typeof overrides.nodata === 'number' ? overrides.nodata : (raster.nodata ?? NaN);
  let hasMark = typeof overrides.nodata === 'string';
  for (let n = 0; n < values.length; n++) {
    const isMarked = values[n] === nodata || values[n] === Math.fround(nodata);
    hasMark ||= isMarked;
    if (isMarked || !(Math.abs(values[n]) < LIMITS.height && Math.abs(heightOf(values[n])) < LIMITS.height))
      values[n] = NaN;
  }
  const warnings = strayValueWarnings(values, hasMark);
  for (let n = 0; n < values.length; n++) values[n] = heightOf(values[n]);
  const assumed = 'The file gives no unit for its heights, so they are taken as metres.';
  const remedies = LIKELY_UNITS.map((heightUnit) => ({ heightUnit }));
  if (!unit) warnings.push(warning('height-unit-assumed', assumed, { remedies }));
  const turned = 'The file holds depths, so they were turned over: a greater depth is a lower height.';
  if (isDepth) warnings.push(warning('depth-turned-over', turned));
  return warnings;
}

async function toHeightMap(raster: Raster, overrides: Hints): Promise<HeightMap> {
  const [heights, region] = await samplesOf(raster, overrides);
  const { transform, system = {} } = raster;
  const isUnstated = !system.metres && !system.degrees && system.code === undefined;
  const isGuessed = transform && isUnstated && !system.isAssumed && looksLikeDegrees(transform);
  const own = transform ? spacingOf(transform, isGuessed ? { degrees: 1 } : system, region) : raster;
  const [dx = null, dy = null] = overrides.spacing ?? [own.dx, own.dy];
  if ([dx, dy].some((step) => step !== null && !isUsableLength(step)))
    throw new InputError(
      (named) =>
        `its spacing, ${dx} by ${dy}, is not a usable length. Give ${named(overrides.isTerrain ? 'distanceUnit' : 'spacing')}.`,
    );
  const warnings = [
    ...(own.spacingWarning && !overrides.spacing ? [own.spacingWarning] : []),
    ...(raster.warnings ?? []),
    ...(transform ? rotationWarnings(transform) : []),
    ...convertHeights(heights, raster, overrides),
  ];
  const map = { nx: region.nx, ny: region.ny, dx, dy: raster.ny === 1 ? null : dy, heights, warnings };
  const mayBeDegrees =
    transform &&
    !overrides.spacing &&
    (isUnstated || system.isAssumed) &&
    !system.degrees &&
    !isGuessed &&
    couldBeDegrees(transform) &&
    // An instrument's coordinates start at 0.
    Math.abs(transform.x0) > Math.abs(transform.xi);
  // A stray value makes absurd slopes of its own.
  if (warnings.some(({ code }) => code === 'stray-values')) return map;
  const asDegrees = mayBeDegrees ? spacingOf(transform, { degrees: 1 }, region) : undefined;
  warnings.push(...scaleWarnings(map, asDegrees));
  return map;
}
