// GeoTIFF and plain TIFF, through geotiff.js.
import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { InputError, warning, type Warning } from '../../base/diagnostics.ts';
import type { Parameters } from '../../parameters/schema.ts';
import { bytesIn, sizeOfSource } from '../binary/bytes.ts';
import { checkSize, damaged, inColour, type Raster, type Region, type Source } from '../raster.ts';
import { georeferenceOf, textOf } from './georeference.ts';
import { numbersOf, readSamples } from './samples.ts';

const [OVERVIEW, MASK] = [1, 4];
const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE] = [0, 1, 2, 3];
/** Enough for every overview and mask. It also ends a chain of directories that loops. */
const MOST_IMAGES = 32;

/** The images at full size, and their masks. */
async function imagesIn(source: Source): Promise<GeoTIFFImage[][]> {
  const slice = async ({ offset, length }: Record<'offset' | 'length', number>): Promise<ArrayBuffer> =>
    new Uint8Array(await bytesIn(source, offset, offset + length)).buffer;
  const reader = { fetch: (slices: Record<'offset' | 'length', number>[]) => Promise.all(slices.map(slice)) };
  const tiff = await GeoTIFF.fromSource(reader as never);
  // A tag that it loads later, it reads as little-endian, and at whatever length the tag claims.
  tiff.parser.eager = true;
  const images = [await tiff.getImage(0)];
  while (images.at(-1)!.fileDirectory.nextIFDByteOffset && images.length < MOST_IMAGES)
    images.push(await tiff.getImage(images.length));
  const kinds = images.map((image) => numbersOf(image, 'NewSubfileType')[0] & (OVERVIEW | MASK));
  const [whole, masks] = [0, MASK].map((kind) => images.filter((_, n) => kinds[n] === kind));
  return [whole.length > 0 ? whole : [images[0]], masks];
}

export async function readTiff(source: Source, hints: Parameters): Promise<Raster> {
  const [[image, ...others], [mask]] = await imagesIn(source);
  const [nx, ny, count] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  checkSize(nx, ny, hints, Infinity);
  const tags = ['PhotometricInterpretation', 'ExtraSamples', 'ColorMap'] as const;
  const [[photometric = BLACK_IS_ZERO], extras, colours] = tags.map((tag) => numbersOf(image, tag));
  if (photometric > PALETTE) throw inColour();
  const hasAlpha = count > 1 && [1, 2].includes(extras.at(-1) ?? 0);
  const { band = 1 } = hints;
  if (band > count)
    throw new InputError((named) => `it has no band ${band}. Give ${named('band')} from 1 to ${count}.`);
  // A grey picture may be stored as three equal colours.
  const isGrey = photometric === RGB && !hints.band;
  const bands = [...(isGrey ? [0, 1, 2] : [band - 1]), ...(hasAlpha ? [count - 1] : [])];

  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push(warning(code, message));
  if (others.length > 0)
    warn('first-image-read', 'The file holds several images, and only the first is read.');
  if (photometric === WHITE_IS_ZERO)
    warn(
      'white-is-zero',
      'The picture shows 0 as white. Its numbers are taken as they are, so dark is high.',
    );
  if (count > bands.length && !hints.band)
    warnings.push(
      warning('first-band-read', `The file has ${count} bands, and the first is taken as the heights.`, {
        values: { bands: count },
        remedies: [1, 2, 3].slice(0, count).map((own) => ({ band: own })),
      }),
    );
  const nodataText = textOf(image, 'GDAL_NODATA');
  const nodata = nodataText ? Number(nodataText.replace(',', '.')) : undefined;

  const valueOf = (samples: ArrayLike<number>[], n: number): number => {
    const value = samples[0][n];
    if ((hasAlpha && samples.at(-1)![n] === 0) || (photometric === PALETTE && value === nodata)) return NaN;
    if (isGrey && (samples[1][n] !== value || samples[2][n] !== value)) throw inColour();
    if (photometric !== PALETTE) return value;
    const [red, green, blue] = [0, 1, 2].map((part) => colours[(part * colours.length) / 3 + value]);
    if (red !== green || red !== blue) throw inColour();
    return colours.length > 3 * 256 ? red : red >> 8;
  };
  const size = sizeOfSource(source);
  const values = async (region: Region): Promise<Float64Array> => {
    const heights = await readSamples(image, size, region, bands, valueOf, nodata === undefined ? 0 : NaN);
    if (!mask) return heights;
    if (mask.getWidth() !== nx || mask.getHeight() !== ny)
      throw damaged('its mask and its heights differ in size');
    const valid = await readSamples(mask, size, region, [0], ([bits], n) => bits[n], 0);
    return heights.map((height, n) => (valid[n] ? height : NaN));
  };
  // With a palette, the no-data value was an index, and is no grey level.
  const voidMark = photometric === PALETTE ? undefined : nodata;
  return { nx, ny, values, band, warnings, nodata: voidMark, ...georeferenceOf(image, band, warnings) };
}
