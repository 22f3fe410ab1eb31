// What GeoTIFF's tags and GDAL's metadata say of spacing, direction and heights.
import { InputError, type Warning } from '../../base/diagnostics.ts';
import { brief, degrees } from '../../base/numbers.ts';
import { unitSize } from '../../base/units.ts';
import type { GridSize } from '../../physics/math/grid.ts';
import { EARTH_RADIUS } from '../../physics/radio/two-ray.ts';
import { elements } from '../binary/xml.ts';
import { looksLikeDegrees, spacingFromDegrees } from '../degrees.ts';
import type { Raster, Spacing } from '../raster.ts';
import type { Directory } from './directory.ts';

export const GEO_KEYS = {
  modelType: 1024,
  rasterType: 1025,
  angularUnit: 2054,
  projection: 3072,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalSystem: 4096,
  verticalUnit: 4099,
} as const;
export const METRE = 9001;

const [PROJECTED, GEOGRAPHIC] = [1, 2];
const PIXEL_IS_POINT = 2;
const WEB_MERCATOR = 3857;
const [FOOT, US_FOOT] = [0.3048, 1200 / 3937];

// These tables go by EPSG code.
// oxfmt-ignore
const METRES: Record<number, number | undefined> = {
  [METRE]: 1, 9002: FOOT, 9003: US_FOOT, 9005: 0.3047972654, 9036: 1000, 9096: 0.9144, 1025: 1e-3, 1033: 1e-2,
};
const DEGREES: Record<number, number | undefined> = {
  9101: degrees(1),
  9103: 1 / 60,
  9104: 1 / 3600,
  9105: 0.9,
};
/** The commonest height systems, whose unit GeoTIFF 1.1 leaves out. */
// oxfmt-ignore
const VERTICAL_METRES: Record<number, number | undefined> = {
  3855: 1, 5701: 1, 5703: 1, 5773: 1, 5702: US_FOOT, 6360: US_FOOT, 8228: FOOT,
};

type GeoKey = (name: keyof typeof GEO_KEYS) => number | undefined;

function geoKeysOf(image: Directory): GeoKey {
  const [table, doubles] = [image.numbers('geoKeys'), image.numbers('geoDoubles')];
  return (name) => {
    for (let at = 4; at + 3 < table.length; at += 4) {
      if (table[at] === GEO_KEYS[name])
        return table[at + 1] === 0 ? table[at + 3] : doubles.at(table[at + 3]);
    }
    return undefined;
  };
}

function metresIn(name: string): number | undefined {
  if (/\bft[ _-]?US\b|US[ _-](survey[ _])?f(oo|ee)?t|foot_US/i.test(name)) return US_FOOT;
  return /\b(ft|foot|feet)\b/i.test(name) ? FOOT : unitSize('length', name);
}

/** x = x0 + xi·i + xj·j at column i and row j, and likewise y. */
type Transform = Record<'x0' | 'xi' | 'xj' | 'y0' | 'yi' | 'yj', number>;

function transformOf(image: Directory, warnings: Warning[]): Transform | undefined {
  const [scale, matrix] = [image.numbers('pixelScale'), image.numbers('transformation')];
  if (scale[0] && scale[1]) {
    if (scale[1] < 0) {
      const message = 'The pixel scale in y is negative. As in GDAL, the first row is still taken as north.';
      warnings.push({ code: 'north-up-assumed', message });
    }
    const [i = 0, j = 0, , x = NaN, y = NaN] = image.numbers('tiepoint');
    const [xi, yj] = [scale[0], -Math.abs(scale[1])];
    return { x0: x - i * xi, xi, xj: 0, y0: y - j * yj, yi: 0, yj };
  }
  const [xi, xj, , x0, yi, yj, , y0] = matrix;
  return matrix.length === 16 ? { x0, xi, xj, y0, yi, yj } : undefined;
}

function spacingOf(image: Directory, { nx, ny }: GridSize, { x0, xi, xj, y0, yi, yj }: Transform): Spacing {
  const key = geoKeysOf(image);
  const middle = key('rasterType') === PIXEL_IS_POINT ? 1 : 0;
  const centreY = y0 + (yi * (nx - middle) + yj * (ny - middle)) / 2;
  const [cellX, cellY] = [Math.hypot(xi, yi), Math.hypot(xj, yj)];
  const stated = METRES[key('linearUnit') ?? 0] ?? key('linearUnitSize');
  const isGeographic = key('modelType')
    ? key('modelType') === GEOGRAPHIC
    : stated === undefined && looksLikeDegrees(x0, y0, cellY);
  const isSkewed = Math.abs(xi * xj + yi * yj) > 1e-3 * cellX * cellY;
  if (isSkewed || (isGeographic && Math.abs(yi) > 1e-3 * cellX)) {
    throw new InputError(
      'its rows and columns are not at right angles on the ground. Resample it with gdalwarp.',
    );
  }
  if (isGeographic) {
    const unit = DEGREES[key('angularUnit') ?? 0] ?? 1;
    return spacingFromDegrees(cellX * unit, cellY * unit, centreY * unit);
  }

  // GeoTIFF 1.1 leaves the unit to the projection's code, but names the projection before any heights.
  const named = key('modelType') === PROJECTED ? metresIn(image.text('geoText').split(/[+|]/)[0]) : undefined;
  const [dx, dy] = [cellX, cellY].map((cell) => cell * (stated ?? named ?? 1));
  if (key('projection') === WEB_MERCATOR) {
    const [groundX, groundY] = [dx, dy].map((cell) => brief(cell / Math.cosh(centreY / EARTH_RADIUS), 3));
    const message = `The map is in Web Mercator, which stretches distances. For those on the ground, give --spacing ${groundX},${groundY}.`;
    return { dx, dy, spacingWarning: { code: 'mercator-spacing', message } };
  }
  if (stated ?? named) return { dx, dy };
  const message =
    'The file gives no unit for its spacing, so it is taken as metres. To change that, give --spacing.';
  return { dx, dy, spacingWarning: { code: 'spacing-unit-assumed', message } };
}

export interface Placement extends Spacing {
  /** The axes along which the stored samples run backwards. */
  reversed: { x: boolean; y: boolean };
}

export function placementOf(image: Directory, size: GridSize, warnings: Warning[]): Placement {
  const transform = transformOf(image, warnings);
  if (!transform) {
    const orientation = image.number('orientation') || 1;
    if (orientation > 4) {
      throw new InputError('its rows are stored as columns. Save it with the top row first.');
    }
    return {
      dx: null,
      dy: null,
      reversed: { x: orientation === 2 || orientation === 3, y: orientation <= 2 },
    };
  }
  const { xi, xj, yi, yj } = transform;
  const sense = xi < 0 ? -1 : 1;
  const turn = degrees(Math.atan2(sense * yi, sense * xi));
  if (Math.abs(turn) > 0.01) {
    const message = `The grid is rotated: x runs along its rows, ${brief(turn, 3)}° anticlockwise from east.`;
    warnings.push({ code: 'grid-rotated', message });
  }
  // y lies a quarter turn anticlockwise from x, so that the surface is never its own mirror image.
  return {
    ...spacingOf(image, size, transform),
    reversed: { x: xi < 0, y: sense * (xi * yj - xj * yi) < 0 },
  };
}

export function heightScaleOf(image: Directory): Pick<Raster, 'scale' | 'offset' | 'heightUnit'> {
  const items = [...elements(image.text('gdalMetadata'), 'Item')];
  const [scale, offset, unit] = ['scale', 'offset', 'unittype'].map(
    (role) => items.find(({ attributes }) => attributes.includes(`role="${role}"`))?.content,
  );
  const key = geoKeysOf(image);
  const heightUnit =
    metresIn(unit ?? '') ??
    METRES[key('verticalUnit') ?? 0] ??
    VERTICAL_METRES[key('verticalSystem') ?? 0] ??
    null;
  // With a height system, the scale and offset may be in the z of the pixel scale and the tiepoint.
  const scaleZ = image.numbers('pixelScale')[2];
  if (
    scale === undefined &&
    offset === undefined &&
    scaleZ &&
    (key('verticalSystem') ?? key('verticalUnit'))
  ) {
    const [, , k = 0, , , z = 0] = image.numbers('tiepoint');
    return { heightUnit, scale: scaleZ, offset: z - k * scaleZ };
  }
  return { heightUnit, scale: Number(scale ?? 1), offset: Number(offset ?? 0) };
}
