// The tags of a TIFF or BigTIFF, one directory for each image in it.
import { VALUE_TYPES, viewOf } from '../binary/bytes.ts';
import { damaged, truncated } from '../raster.ts';

export const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33_550,
  tiepoint: 33_922,
  transformation: 34_264,
  geoKeys: 34_735,
  geoDoubles: 34_736,
  geoText: 34_737,
  gdalMetadata: 42_112,
  gdalNodata: 42_113,
} as const;
export type Tag = keyof typeof TAGS;

// oxfmt-ignore
const FIELD_TYPES: Record<number, string | undefined> = {
  1: 'u1', 2: 'u1', 3: 'u2', 4: 'u4', 6: 'i1', 7: 'u1', 8: 'i2', 9: 'i4', 11: 'f4', 12: 'f8', 16: 'u8', 17: 'i8',
};
/** Enough for every overview and mask. It also ends a chain of directories that loops. */
const MOST_DIRECTORIES = 32;
const MOST_VALUES = 2 ** 22;

export interface Directory {
  file: Uint8Array;
  isLittleEndian: boolean;
  /** Empty where the tag is absent. */
  numbers(tag: Tag): Float64Array;
  number(tag: Tag): number | undefined;
  text(tag: Tag): string;
}

export function readDirectories(file: Uint8Array): Directory[] {
  const [view, isLittleEndian] = [viewOf(file), file[0] === 0x49];
  const need = (end: number): void => {
    if (end > file.length) throw truncated('its tags lie beyond its end');
  };
  const read = (type: string, at: number): number => {
    need(at + Number(type[1]));
    return VALUE_TYPES.get(type)!(view, at, isLittleEndian);
  };
  const [pointer, counter] = read('u2', 2) === 43 ? ['u8', 'u8'] : ['u4', 'u2'];
  const pointerSize = Number(pointer[1]);

  const directories: Directory[] = [];
  for (let at = read(pointer, pointerSize); at !== 0 && directories.length < MOST_DIRECTORIES;) {
    const entries = new Map<number, number>();
    let count = read(counter, at);
    for (at += Number(counter[1]); count > 0; count--, at += 4 + 2 * pointerSize)
      entries.set(read('u2', at), at);
    at = read(pointer, at);

    const numbers = (tag: Tag): Float64Array => {
      const entry = entries.get(TAGS[tag]);
      if (entry === undefined) return new Float64Array(0);
      const [type, length] = [FIELD_TYPES[read('u2', entry + 2)], read(pointer, entry + 4)];
      if (!type || length > MOST_VALUES) throw damaged(`its tag ${TAGS[tag]} has a wrong type or length`);
      const [width, field] = [Number(type[1]), entry + 4 + pointerSize];
      const start = length * width > pointerSize ? read(pointer, field) : field;
      need(start + length * width);
      return new Float64Array(length).map((_, n) => read(type, start + n * width));
    };
    directories.push({
      file,
      isLittleEndian,
      numbers,
      number: (tag) => numbers(tag).at(0),
      text: (tag) =>
        new TextDecoder()
          .decode(Uint8Array.from(numbers(tag)))
          .replaceAll('\0', '')
          .trim(),
    });
  }
  return directories;
}
