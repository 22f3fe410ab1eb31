// Grey PNG pictures, with the top row to the north. Text chunks carry the spacing and the scale.
import { decode, encode, type DecodedPng } from 'fast-png';
import { InputError } from '../base/diagnostics.ts';
import { namesOf, type Parameters } from '../parameters/schema.ts';
import { bitsAt, joined, viewOf } from './binary/bytes.ts';
import { checkDeclaredSize, inflate } from './binary/inflate.ts';
import { checkSize, damaged, inColour, truncated, type Raster, type WritableMap } from './raster.ts';

/** In metres. A height is offset + scale × grey level. */
const KEYWORDS = {
  dx: 'Spacing x (m)',
  dy: 'Spacing y (m)',
  scale: 'Height scale (m)',
  offset: 'Height offset (m)',
};
const WHITE = 65_535;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** The first column and row of each interlaced pass, and its steps. */
// oxfmt-ignore
const PASSES = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

interface Chunk {
  type: string;
  data: Uint8Array;
  whole: Uint8Array;
}

/** Only the chunks that bear on heights: a colour profile, for one, could inflate without limit. */
function chunksOf(bytes: Uint8Array): Chunk[] {
  const view = viewOf(bytes);
  const chunks: Chunk[] = [];
  for (let at = 8, end = 0; chunks.at(-1)?.type !== 'IEND'; at = end) {
    end = at + 12 + (at + 12 > bytes.length ? 0 : view.getUint32(at));
    if (end > bytes.length) throw truncated('it ends before its last chunk');
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if ((type === 'IHDR') !== (at === 8)) throw damaged('its header is out of place');
    if (/IHDR|PLTE|tRNS|tEXt|IDAT|IEND/.test(type)) {
      chunks.push({ type, data: bytes.subarray(at + 8, end - 4), whole: bytes.subarray(at, end) });
    }
  }
  return chunks;
}

/** fast-png inflates whatever it is given and pads what is missing, so the size is proved first. */
async function checkContents(chunks: Chunk[], hints: Parameters): Promise<void> {
  const header = chunks[0].data;
  const [nx, ny] = [0, 4].map((at) => viewOf(header).getUint32(at));
  checkSize(nx, ny, hints);
  const [depth, colourType, , , isInterlaced] = header.subarray(8);
  if (!CHANNELS[colourType] || depth > 16) throw damaged('its header names no kind of PNG');
  if (isInterlaced && depth < 8) {
    throw new InputError(`it is interlaced at ${depth} bits. Save it as 8- or 16-bit grey.`);
  }
  let size = 0;
  for (const [left, top, stepX, stepY] of isInterlaced ? PASSES : [[0, 0, 1, 1]]) {
    const [columns, rows] = [Math.ceil((nx - left) / stepX), Math.ceil((ny - top) / stepY)];
    if (columns > 0) size += rows * (1 + Math.ceil((columns * CHANNELS[colourType] * depth) / 8));
  }
  const packed = joined(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data));
  checkDeclaredSize(size, packed.length);
  const { length } = await inflate(packed, size);
  if (length < size) throw truncated(`it unpacks to ${length} of ${size} bytes`);
}

function greyLevels(png: DecodedPng): Float64Array {
  const { width, height, channels, depth, data, palette, transparency } = png;
  const values = new Float64Array(width * height);
  const rowLength = depth < 8 ? Math.ceil((width * depth) / 8) : width * channels;
  for (let j = 0; j < height; j++) {
    const row = j * rowLength;
    for (let i = 0; i < width; i++) {
      const at = row + i * channels;
      let red = depth < 8 ? bitsAt(data, 8 * row + i * depth, depth) : data[at];
      let [green, blue] = channels > 2 ? [data[at + 1], data[at + 2]] : [red, red];
      let alpha = channels % 2 ? 1 : data[at + channels - 1];
      if (palette && channels === 1) [red, green, blue, alpha = 1] = palette[red];
      const isVoid =
        alpha === 0 ||
        (transparency?.[0] === red &&
          (channels === 1 || (transparency[1] === green && transparency[2] === blue)));
      if (!isVoid && (red !== green || red !== blue)) throw inColour();
      values[j * width + i] = isVoid ? NaN : red;
    }
  }
  return values;
}

export async function readPng(bytes: Uint8Array, hints: Parameters): Promise<Raster> {
  const chunks = chunksOf(bytes);
  await checkContents(chunks, hints);
  const png = decode(joined([bytes.subarray(0, 8), ...chunks.map(({ whole }) => whole)]), { checkCrc: true });
  const [dx, dy, scale, offset] = Object.values(KEYWORDS).map((keyword) =>
    keyword in png.text ? Number(png.text[keyword]) : undefined,
  );
  return {
    nx: png.width,
    ny: png.height,
    values: greyLevels(png),
    reversed: { x: false, y: true },
    dx,
    dy: dy ?? dx,
    heightUnit: scale === undefined ? null : 1,
    scale,
    offset,
  };
}

/** The heights span all 16 bits. Only a map with voids gets an alpha channel. */
export function writePng({ nx, ny, dx, dy, heights }: WritableMap): Uint8Array[] {
  let [lowest, highest, channels] = [Infinity, -Infinity, 1];
  for (const height of heights) {
    if (height < lowest) lowest = height;
    if (height > highest) highest = height;
    if (Number.isNaN(height)) channels = 2;
  }
  const [offset, scale] = [lowest, highest > lowest ? (highest - lowest) / WHITE : 1];
  const data = new Uint16Array(nx * ny * channels);
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const [height, at] = [heights[j * nx + i], ((ny - 1 - j) * nx + i) * channels];
      if (Number.isNaN(height)) continue;
      data[at] = Math.round((height - offset) / scale);
      if (channels === 2) data[at + 1] = WHITE;
    }
  }
  const stated = { dx, dy, scale, offset };
  const text = Object.fromEntries(namesOf(stated).map((name) => [KEYWORDS[name], `${stated[name]}`]));
  return [encode({ width: nx, height: ny, depth: 16, channels, data, text })];
}
