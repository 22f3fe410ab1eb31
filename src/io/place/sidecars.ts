// What the files beside a map add to it. As in GDAL, an .aux.xml overrules the map, and the others fill its gaps.
import { InputError } from '../../base/diagnostics.ts';
import { withoutUndefined } from '../../base/objects.ts';
import { contentOf, elements, type XmlElement } from '../binary/xml.ts';
import { sidecarKind, type Sidecars } from '../file-names.ts';
import type { Raster } from '../raster.ts';
import { decodeText } from '../text/encoding.ts';
import { statedUnit } from '../stated-unit.ts';
import { systemOfPrj } from './systems.ts';

function numbersIn(text: string, name: string): number[] {
  const numbers = (text.match(/[^\s;]+/g) ?? []).map((word) =>
    Number(word.replace(/,$/, '').replace(',', '.')),
  );
  if (numbers.length === 6 && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${name} beside it does not hold six numbers. Correct or remove it.`);
}

function withAux(raster: Raster, xml: string): Raster {
  const isBand = ({ attributes }: XmlElement): boolean => attributes.includes(`band="${raster.band ?? 1}"`);
  const band = [...elements(xml, 'PAMRasterBand')].find(isBand)?.content ?? '';
  const [nodata, scale, offset] = ['NoDataValue', 'Scale', 'Offset']
    .map((name) => contentOf(band, name))
    .map((text) => (text ? Number(text) : undefined));
  const [wkt, place] = [contentOf(xml, 'SRS'), contentOf(xml, 'GeoTransform').replaceAll(',', ' ')];
  const [x0, xi, xj, y0, yi, yj] = place ? numbersIn(place, 'the GeoTransform of the .aux.xml') : [];
  const stated = {
    ...withoutUndefined({ nodata, scale, offset, heightUnit: statedUnit(contentOf(band, 'UnitType')) }),
    ...(wkt && { system: systemOfPrj(wkt.replaceAll('&quot;', '"')) }),
    ...(place && raster.reversed && { transform: { x0, xi, xj, y0, yi, yj } }),
  };
  return { ...raster, ...stated };
}

export function withSidecars(raster: Raster, sidecars: Sidecars): Raster {
  const [prj, world, aux] = ['prj', 'world', 'aux'].map((kind) => {
    const content = Object.entries(sidecars).find(([name]) => sidecarKind(name) === kind)?.[1];
    return content instanceof Uint8Array ? decodeText(content) : content;
  });
  let { transform, system } = raster;
  // Only a picture has a world file, which gives the middle of the first pixel and not its corner.
  if (world && raster.reversed && !transform && !raster.dx) {
    const [xi, yi, xj, yj, x, y] = numbersIn(world, 'the world file');
    transform = { x0: x - (xi + xj) / 2, xi, xj, y0: y - (yi + yj) / 2, yi, yj };
  }
  if (prj && transform && ((!system?.metres && !system?.degrees) || system.isAssumed))
    system = systemOfPrj(prj);
  return aux ? withAux({ ...raster, transform, system }, aux) : { ...raster, transform, system };
}
