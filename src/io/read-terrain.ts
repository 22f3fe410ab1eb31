// The ground under a radio path: a profile with no voids, at even steps, and with its water's surface on top.
import { InputError, warning, type Remedy, type Warning } from '../base/diagnostics.ts';
import { formatLength } from '../base/units.ts';
import { TERRAIN_PARAMETERS, readParameters, type Options, type Parameters } from '../parameters/schema.ts';
import type { HeightMap } from '../physics/surface/height-map.ts';
import type { Raster, Source } from './raster.ts';
import { heightUnitOf, readFileAs, type ReadOptions } from './read-map.ts';
import { evenly } from './resample.ts';

export type TerrainOptions = Options<(typeof TERRAIN_PARAMETERS)[number]> &
  Pick<ReadOptions, 'name' | 'sidecars'>;

/** Steps between uneven points, so that no summit is cut. The march takes as many. */
const FINE_STEPS = 4096;
/** In metres. Distances with no unit that end sooner are most likely in km, and those that end later are not. */
const BARE_LENGTHS = { least: 100, mostInKm: 1000 };
/** No path has a mean slope of 45°. */
const STEEPEST = 1;
/** Programs mark voids with a row of nines, or with the end of an integer's range, and a mark is far from its neighbour. */
const VOID_MARK = /^(-9{3,}(\.9*)?|9{4,}|-?3276[78]|65535|-?214748364[78])$/;
const VOID_JUMP = 900;
/** Of the path, in one gap. */
const LONGEST_GAP = 0.25;
/** In metres. Heights in a tidal flat or a polder may be this far under 0. */
const SHALLOWS = 2;

interface Points {
  places: Float64Array;
  heights: Float64Array;
}

function refuseBareKilometres({ places, heights }: Points): void {
  const length = places.at(-1)! - places[0];
  const climb = heights.reduce((sum, height, n) => sum + Math.abs(height - heights[Math.max(0, n - 1)]), 0);
  if (length > BARE_LENGTHS.mostInKm || (length >= BARE_LENGTHS.least && climb <= STEEPEST * length)) return;
  throw new InputError(
    (named) =>
      `its distances have no unit, and in metres the path would be only ${formatLength(length)} long. Give ${named('distanceUnit', 'km')}, or whichever unit they are in.`,
  );
}

/** A building may stand far above the rest, so only the values that programs use for voids are suspected. */
function refuseVoidMarks({ heights }: HeightMap, raster: Raster, overrides: Parameters): void {
  const unit = heightUnitOf(raster, overrides) ?? 1;
  const stored = heights.map((height) => Number((height / unit).toPrecision(10)));
  const jumps = (value: number, n: number): boolean =>
    Math.abs(value - stored[n - 1]) > VOID_JUMP || Math.abs(value - stored[n + 1]) > VOID_JUMP;
  const marks = [...new Set(stored.filter((value, n) => VOID_MARK.test(String(value)) && jumps(value, n)))];
  if (marks.length === 0) return;
  const isOnly = marks.length === 1 && overrides.nodata === undefined;
  throw new InputError(
    (named) =>
      `it has the height ${marks[0]}, which most likely marks voids. ${isOnly ? `Give ${named('nodata', marks[0])}` : 'Give all of its voids one mark'}.`,
  );
}

/** The points that have heights. Voids at either end take the nearest one. */
function withoutVoids({ places, heights }: Points): Points & { gap: number } {
  const filled = heights.slice();
  const isKnown = (height: number): boolean => !Number.isNaN(height);
  filled[0] = heights.find(isKnown) ?? NaN;
  filled[filled.length - 1] = heights.findLast(isKnown) ?? NaN;
  let gap = 0;
  let before = 0;
  for (let n = 1; n < places.length; n++) {
    if (!isKnown(heights[n]) && n < places.length - 1) continue;
    if (n > before + 1 || !isKnown(heights[n] + heights[before]))
      gap = Math.max(gap, places[n] - places[before]);
    before = n;
  }
  if (gap > LONGEST_GAP * (places.at(-1)! - places[0]))
    throw new InputError(
      `it has no heights for ${formatLength(gap)}, which is too long to bridge. Fill them in.`,
    );
  return { places: places.filter((_, n) => isKnown(filled[n])), heights: filled.filter(isKnown), gap };
}

function waterWarnings(heights: Float64Array, { isElevation, isDepth }: Raster): Warning[] {
  const depth = -heights.reduce((least, height) => Math.min(least, height));
  if (depth <= SHALLOWS) return [];
  const cause = `goes down to ${formatLength(depth)} below 0, and a wave reflects from water's surface, not from its bed`;
  if (isElevation || isDepth)
    throw new InputError(
      (named) =>
        `it ${cause}. If that is under water, give ${named('waterLevel', 0)}. If it is dry, give ${named('waterLevel', 'none')}.`,
    );
  const remedies = [{ waterLevel: 0 }, { waterLevel: 'none' }];
  const message = `The terrain ${cause}. It is taken as dry.`;
  return [warning('below-sea-level', message, { values: { depth }, remedies })];
}

/** A path's own `spacing` is that of its seas, and its units are not a microscope's. */
function forPath(own: Warning, length: number): Warning {
  const distances = length > BARE_LENGTHS.mostInKm ? ['m', 'ft'] : ['m', 'km', 'mi'];
  const byCode: Record<string, Remedy[]> = {
    'spacing-unit-assumed': distances.map((distanceUnit) => ({ distanceUnit })),
    'height-unit-assumed': [{ heightUnit: 'm' }, { heightUnit: 'ft' }],
  };
  return { ...own, remedies: byCode[own.code] ?? own.remedies.filter((remedy) => !('spacing' in remedy)) };
}

function terrainOf(map: HeightMap, raster: Raster, overrides: Parameters): HeightMap {
  const { waterLevel, window } = overrides;
  const { nx, ny, dx, warnings = [] } = map;
  if (ny > 1 || nx < 2 || dx === null)
    throw new InputError(
      `${ny > 1 ? `it is a ${nx} × ${ny} map` : 'it does not say how far apart its heights are'}. Give a profile: a table of distance and height from the transmitter on.`,
    );
  refuseVoidMarks(map, raster, overrides);
  const first = window?.[0] ?? 0;
  const places = map.heights.map((_, n) => dx * (raster.places?.[first + n] ?? n));
  const { gap, ...points } = withoutVoids({ places, heights: map.heights });
  if (warnings.some(({ code }) => code === 'spacing-unit-assumed')) refuseBareKilometres(points);

  const length = places.at(-1)! - places[0];
  if (length < 1e-3)
    throw new InputError(
      (named) =>
        `it is only ${formatLength(length)} long. If its nm are nautical miles, give ${named('distanceUnit', 'nmi')}.`,
    );
  const count = raster.places ? Math.max(nx, FINE_STEPS + 1) : nx;
  const ground = raster.places || gap > 0 ? evenly(points.places, points.heights, count) : map.heights;
  const bridged = `The terrain has voids, which were bridged by straight lines of up to ${formatLength(gap)}.`;
  return {
    nx: count,
    ny,
    dx: raster.places ? length / (count - 1) : dx,
    dy: null,
    heights: typeof waterLevel === 'number' ? ground.map((height) => Math.max(height, waterLevel)) : ground,
    warnings: [
      ...warnings.map((own) => forPath(own, length)),
      ...(gap > 0 ? [warning('terrain-voids', bridged, { values: { gap } })] : []),
      ...(waterLevel === undefined ? waterWarnings(ground, raster) : []),
    ],
  };
}

export async function readTerrain(
  source: Source,
  { name, sidecars, ...given }: TerrainOptions = {},
): Promise<HeightMap> {
  const hints = { ...readParameters(given, TERRAIN_PARAMETERS), isTerrain: true };
  return readFileAs(source, { name, sidecars }, hints, terrainOf);
}
