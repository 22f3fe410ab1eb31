// GeoTIFF and plain TIFF. It is read here, not by geotiff.js, whose decoders have no limit on their output
// and do not undo the integer predictor on big-endian or 64-bit samples.
import type { Warning } from '../../base/diagnostics.ts';
import { damaged, inColour, mirror, type Raster } from '../raster.ts';
import { readDirectories, type Directory } from './directory.ts';
import { heightScaleOf, placementOf } from './georeference.ts';
import { readSamples } from './samples.ts';

const [OVERVIEW, MASK] = [1, 4];
const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE] = [0, 1, 2, 3];

/** Turns a palette's indices into its 8-bit grey levels. */
function applyPalette(values: Float64Array, colours: Float64Array, nodata?: number): void {
  const count = colours.length / 3;
  for (let n = 0; n < values.length; n++) {
    if (values[n] === nodata) values[n] = NaN;
    if (Number.isNaN(values[n])) continue;
    const red = colours[values[n]];
    if (red !== colours[count + values[n]] || red !== colours[2 * count + values[n]]) throw inColour();
    values[n] = count > 256 ? red : red >> 8;
  }
}

function applyMask(values: Float64Array, mask: Directory): void {
  const valid = readSamples(mask, 0).values;
  if (valid.length !== values.length) throw damaged('its mask and its heights differ in size');
  for (let n = 0; n < values.length; n++) if (valid[n] === 0) values[n] = NaN;
}

export function readTiff(bytes: Uint8Array): Raster {
  const directories = readDirectories(bytes);
  const ofKind = (kind: number): Directory[] =>
    directories.filter((directory) => ((directory.number('subfileType') ?? 0) & (OVERVIEW | MASK)) === kind);
  const [[image = directories[0], ...others], [mask]] = [ofKind(0), ofKind(MASK)];
  if (!image) throw damaged('it holds no image');
  const photometric = image.number('photometric') ?? BLACK_IS_ZERO;
  if (![WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE].includes(photometric)) throw inColour();

  const warnings: Warning[] = [];
  if (others.length > 0) {
    warnings.push({
      code: 'first-image-read',
      message: 'The file holds several images, and only the first is read.',
    });
  }
  if (photometric === WHITE_IS_ZERO) {
    const message = 'The picture shows 0 as white. Its numbers are taken as they are, so dark is high.';
    warnings.push({ code: 'white-is-zero', message });
  }
  const nodataText = image.text('gdalNodata');
  const nodata = nodataText ? Number(nodataText.replace(',', '.')) : undefined;
  const samples = readSamples(image, nodata === undefined ? 0 : NaN);
  if (mask) applyMask(samples.values, mask);
  if (photometric === PALETTE) applyPalette(samples.values, image.numbers('colourMap'), nodata);
  const { reversed, ...spacing } = placementOf(image, samples, warnings);
  mirror(samples, reversed);
  const raster = { ...samples, ...spacing, ...heightScaleOf(image), warnings };
  // With a palette, the no-data value was an index, and is no grey level.
  return photometric === PALETTE ? raster : { ...raster, nodata };
}
