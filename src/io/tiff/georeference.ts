// What GeoTIFF's tags and GDAL's metadata say of where a map lies, and of its heights.
import type { GeoTIFFImage, globals } from 'geotiff';
import { InputError, warning, type Warning } from '../../base/diagnostics.ts';
import { elements } from '../binary/xml.ts';
import { systemOfGeoKeys } from '../place/systems.ts';
import { statedUnit } from '../stated-unit.ts';
import { damaged, type Raster } from '../raster.ts';
import { numbersOf } from './samples.ts';

const PIXEL_IS_POINT = 2;

export function textOf(image: GeoTIFFImage, tag: 'GeoAsciiParams' | 'GDAL_METADATA' | 'GDAL_NODATA'): string {
  return String(image.fileDirectory.getValue(tag as globals.EagerTagName) ?? '')
    .replaceAll('\0', '')
    .trim();
}

/** Without a transform, the picture's own orientation says how its rows run. */
export function georeferenceOf(image: GeoTIFFImage, band: number, warnings: Warning[]): Partial<Raster> {
  const tags = ['ModelPixelScale', 'ModelTiepoint', 'ModelTransformation', 'Orientation'] as const;
  const [[scaleX, scaleY, scaleZ], tiepoint, matrix, [orientation = 1]] = tags.map((tag) =>
    numbersOf(image, tag),
  );
  const [i = 0, j = 0, k = 0, x = NaN, y = NaN, z = 0] = tiepoint;
  // geotiff.js would count up to it.
  if (numbersOf(image, 'GeoKeyDirectory')[3] > 0xffff) throw damaged('it claims too many keys');
  const keys = image.getGeoKeys() ?? {};
  const [xi, xj, , x0, yi, yj, , y0] =
    scaleX && scaleY
      ? [scaleX, 0, 0, x - i * scaleX, 0, -Math.abs(scaleY), 0, y + j * Math.abs(scaleY)]
      : matrix;
  const half = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  const transform =
    y0 === undefined ? undefined : { x0: x0 - half * (xi + xj), xi, xj, y0: y0 - half * (yi + yj), yi, yj };
  if (!transform && orientation > 4)
    throw new InputError('its rows are stored as columns. Save it with the top row first.');
  const message = 'The pixel scale in y is negative. As in GDAL, the first row is still taken as north.';
  if (scaleX && scaleY < 0) warnings.push(warning('north-up-assumed', message));

  const items = [...elements(textOf(image, 'GDAL_METADATA'), 'Item')].filter(
    ({ attributes }) => Number(/sample="(\d+)"/.exec(attributes)?.[1] ?? 0) === band - 1,
  );
  const [scale, offset, unit] = ['scale', 'offset', 'unittype'].map(
    (role) => items.find(({ attributes }) => attributes.includes(`role="${role}"`))?.content,
  );
  // With a height system, the scale and offset may be in the z of the pixel scale and the tiepoint.
  const isInZ = !scale && !offset && scaleZ && (keys.VerticalCSTypeGeoKey ?? keys.VerticalUnitsGeoKey);
  return {
    transform,
    system: systemOfGeoKeys(keys, textOf(image, 'GeoAsciiParams')),
    reversed: { x: orientation === 2 || orientation === 3, y: orientation <= 2 },
    heightUnit: statedUnit(unit),
    ...(isInZ
      ? { scale: scaleZ, offset: z - k * scaleZ }
      : { scale: Number(scale ?? 1), offset: Number(offset ?? 0) }),
  };
}
