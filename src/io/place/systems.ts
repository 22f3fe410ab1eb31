// Coordinate systems from GeoTIFF's keys, from well-known text and from ArcInfo's .prj.
import type { globals } from 'geotiff';
import parseWkt from 'wkt-parser';
import { degrees, radians } from '../../base/numbers.ts';
import { withoutUndefined } from '../../base/objects.ts';
import type { CoordinateSystem } from '../raster.ts';
import { statedUnit, US_FOOT, US_FOOT_NAME, type StatedUnit } from '../stated-unit.ts';

const FOOT = 0.3048;
const [PROJECTED, GEOGRAPHIC, MERCATOR_METHOD, USER_DEFINED] = [1, 2, 7, 32_767];

// These tables go by EPSG code. GeoTIFF 1.1 leaves out whatever a system's code implies.
type ByCode = Record<number, number | undefined>;
const METRES: ByCode = {
  9001: 1,
  9002: FOOT,
  9003: US_FOOT,
  9005: 0.3047972654,
  9036: 1000,
  9096: 0.9144,
  1025: 1e-3,
  1033: 1e-2,
};
const DEGREES: ByCode = { 9101: degrees(1), 9103: 1 / 60, 9104: 1 / 3600, 9105: 0.9 };
const HEIGHT_METRES: ByCode = {
  3855: 1,
  5701: 1,
  5703: 1,
  5773: 1,
  5702: US_FOOT,
  6360: US_FOOT,
  8228: FOOT,
};
const DEPTH_METRES: ByCode = { 5715: 1, 5831: 1, 5861: 1, 5866: 1, 6357: 1, 6358: US_FOOT, 6359: US_FOOT };
const MERCATOR_CODES = [3395, 3785, 3857, 54_004];
/** The UTM zones of WGS 84, ETRS89 and NAD83, and the two Mercators, are all in metres. */
const METRIC_CODES = /^(32[67][0-5]\d|32[67]60|258[23]\d|269[01]\d|3395|3857)$/;

/** A system's name tells its unit only where that is a foot. */
function feetIn(name: string): number | undefined {
  if (US_FOOT_NAME.test(name)) return US_FOOT;
  return /\b(ft|foot|feet)\b/i.test(name) ? FOOT : undefined;
}

function unitOfCode(code: number = USER_DEFINED): StatedUnit | undefined {
  return code === 0 || code === USER_DEFINED ? undefined : (METRES[code] ?? `EPSG:${code}`);
}

function isMercator(name: string): boolean {
  return /mercator/i.test(name) && !/transverse|oblique/i.test(name);
}

/** `citation` names the projection first, and then any system of heights. */
export function systemOfGeoKeys(
  keys: Partial<Record<globals.GeoKeyName, number>>,
  citation: string,
): CoordinateSystem {
  const model = keys.GTModelTypeGeoKey;
  const code = keys.ProjectedCSTypeGeoKey ?? 0;
  const vertical = keys.VerticalCSTypeGeoKey ?? 0;
  const name = model === PROJECTED ? citation.split(/[+|]/)[0] : '';
  const metres =
    METRES[keys.ProjLinearUnitsGeoKey ?? 0] ??
    keys.ProjLinearUnitSizeGeoKey ??
    unitOfCode(keys.ProjLinearUnitsGeoKey) ??
    (METRIC_CODES.test(String(code)) ? 1 : feetIn(name));
  const scale = keys.ProjScaleAtNatOriginGeoKey ?? Math.cos(radians(keys.ProjStdParallel1GeoKey ?? 0));
  const isStretched =
    MERCATOR_CODES.includes(code) || keys.ProjCoordTransGeoKey === MERCATOR_METHOD || isMercator(name);
  return withoutUndefined({
    ...(model === GEOGRAPHIC ? { degrees: DEGREES[keys.GeogAngularUnitsGeoKey ?? 0] ?? 1 } : { metres }),
    radius: keys.GeogSemiMajorAxisGeoKey,
    mercator: isStretched
      ? { scale, northing: (keys.ProjFalseNorthingGeoKey ?? 0) * (Number(metres) || 1) }
      : undefined,
    code: model && code !== USER_DEFINED ? code : undefined,
    heightUnit: unitOfCode(keys.VerticalUnitsGeoKey) ?? HEIGHT_METRES[vertical] ?? DEPTH_METRES[vertical],
    isDepth: vertical in DEPTH_METRES || (vertical > 0 && /\bdepth\b/i.test(citation)) || undefined,
  });
}

function systemOfArcInfo(text: string): CoordinateSystem {
  const [projection, unit, zUnit] = ['Projection', 'Units', 'Zunits'].map(
    (key) => new RegExp(`^\\s*${key}\\s+(\\S+)`, 'im').exec(text)?.[1] ?? '',
  );
  // A number is the units in a metre.
  const [metres, heightUnit] = [unit, zUnit].map((word) =>
    Number(word) > 0 ? 1 / Number(word) : statedUnit(word),
  );
  if (/^geog/i.test(projection)) return { degrees: /^ds$/i.test(unit) ? 1 / 3600 : 1, heightUnit };
  return { metres, heightUnit, mercator: isMercator(projection) ? { scale: 1, northing: 0 } : undefined };
}

/** Text that is no coordinate system gives one that states no unit. */
export function systemOfPrj(text: string): CoordinateSystem {
  if (!text.includes('[')) return systemOfArcInfo(text);
  // wkt-parser drops the heights where ESRI writes them as a second system.
  const [, vertical = ''] = text.split(/\bVERT_?C(?:R?S)\s*\[/);
  const heightUnit = Number(/UNIT\["[^"]*",\s*([\d.e+-]+)/i.exec(vertical)?.[1]) || undefined;
  const heights = { heightUnit, isDepth: /,\s*down\b|"Direction",\s*-1/i.test(vertical) };
  try {
    const parsed = parseWkt(text.trim());
    const { projName = '', units = '', to_meter: metres, a: radius, k0, lat1 = 0, y0 = 0 } = parsed;
    if (projName === 'longlat') return { ...heights, radius, degrees: /^gr|^gon/.test(units) ? 0.9 : 1 };
    const mercator = isMercator(projName) ? { scale: k0 ?? Math.cos(lat1), northing: y0 } : undefined;
    return { ...heights, radius, metres, mercator };
  } catch {
    return heights;
  }
}
