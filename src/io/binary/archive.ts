// Zip and gzip. An entry is unpacked only on request, and never past the size that it declares.
import { InputError, quote } from '../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../base/limits.ts';
import { damaged, truncated } from '../raster.ts';
import { hasSignature, viewOf } from './bytes.ts';
import { checkCrc32, inflate } from './inflate.ts';

export interface Entry {
  /** Its path in the archive, with forward slashes. */
  name: string;
  /** As declared. `unpack` gives exactly this many bytes, or fails. */
  size: number;
  unpack(): Uint8Array;
}

const [STORED, DEFLATED] = [0, 8];
/** A field with this value is in a ZIP64 record. */
const IN_ZIP64 = 0xffffffff;
/** Folders, and the copies and indexes that macOS adds. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

function unpack(packed: Uint8Array, method: number, size: number, crc: number): Uint8Array {
  if (size > LIMITS.fileBytes) {
    throw new InputError(`it is damaged, or unpacks to more than ${FILE_LIMIT}. Crop or thin it.`);
  }
  const bytes = method === STORED ? packed : inflate(packed, size);
  if (bytes.length !== size) throw truncated(`it holds ${bytes.length} of ${size} bytes`);
  checkCrc32(bytes, crc);
  return bytes;
}

export function gzipEntry(bytes: Uint8Array, archiveName: string): Entry {
  if (bytes.length < 20) throw truncated('its header is incomplete');
  const [view, flags] = [viewOf(bytes), bytes[3]];
  const nameAt = flags & 4 ? 12 + view.getUint16(10, true) : 10;
  const commentAt = flags & 8 ? bytes.indexOf(0, nameAt) + 1 : nameAt;
  const start = (flags & 16 ? bytes.indexOf(0, commentAt) + 1 : commentAt) + (flags & 2);
  const storedName = new TextDecoder().decode(bytes.subarray(nameAt, Math.max(nameAt, commentAt - 1)));
  const [crc, size] = [8, 4].map((back) => view.getUint32(bytes.length - back, true));
  return {
    name: /\.gz$/i.test(archiveName) ? archiveName.slice(0, -3) : storedName,
    size,
    unpack: () => unpack(bytes.subarray(start, -8), DEFLATED, size, crc),
  };
}

function directoryStart(bytes: Uint8Array, view: DataView): number {
  // The last record is 22 bytes long, and a comment of up to 64 KiB may follow it.
  for (let at = bytes.length - 22; at >= Math.max(0, bytes.length - 22 - 0xffff); at--) {
    if (bytes[at] !== 0x50 || !hasSignature(bytes, 'PK\x05\x06', at)) continue;
    const start = view.getUint32(at + 16, true);
    if (start !== IN_ZIP64) return start;
    return Number(view.getBigUint64(Number(view.getBigUint64(at - 12, true)) + 48, true));
  }
  throw truncated('the list of its contents is missing');
}

function zip64Fields(view: DataView, extras: number, end: number): number {
  for (let at = extras; at < end; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === 1) return at + 4;
  }
  throw damaged('the size of an entry is missing');
}

export function zipEntries(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes);
  const [u16, u32] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const entries: Entry[] = [];
  for (let next = directoryStart(bytes, view); hasSignature(bytes, 'PK\x01\x02', next);) {
    const at = next;
    const extras = at + 46 + u16(at + 28);
    next = extras + u16(at + 30) + u16(at + 32);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll('\\', '/');
    if (CLUTTER.test(name)) continue;
    let wideFields = 0;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === IN_ZIP64
        ? Number(view.getBigUint64(zip64Fields(view, extras, next) + 8 * wideFields++, true))
        : u32(at + field),
    );
    entries.push({
      name,
      size,
      unpack: () => {
        const method = u16(at + 10);
        if (u16(at + 8) & 1 || (method !== STORED && method !== DEFLATED)) {
          throw new InputError(
            `${quote(name)} in it is encrypted, or packed by a method other than Deflate. Unpack it, and zip it plainly.`,
          );
        }
        const start = header + 30 + u16(header + 26) + u16(header + 28);
        return unpack(bytes.subarray(start, start + packedSize), method, size, u32(at + 16));
      },
    });
  }
  return entries;
}

/** Surest first: text beside a raster is most likely its description. */
const MAP_NAMES = [
  /\.(tiff?|hgt|x3p|asc|npy)$/i,
  /\.(zip|gz)$/i,
  /\.(csv|tsv|xyz)$/i,
  /\.png$/i,
  /\.(txt|dat)$/i,
];

export function onlyMapAmong(entries: Entry[]): Entry {
  const maps =
    MAP_NAMES.map((pattern) => entries.filter(({ name }) => pattern.test(name))).find(
      (found) => found.length > 0,
    ) ?? entries;
  if (maps.length === 1) return maps[0];
  if (maps === entries) {
    throw new InputError('it is a zip with no height map in it. If it is a spreadsheet, save it as .csv.');
  }
  const [first, second] = maps.map(({ name }) => quote(name));
  throw new InputError(
    `it holds ${maps.length} maps, such as ${first} and ${second}. Unpack it, and give one.`,
  );
}

/** The text of the .prj that goes with `map`, if there is one. */
export function projectionAmong(entries: Entry[], map: Entry): string | undefined {
  const wanted = map.name.replace(/(\.\w+)?$/, '.prj').toLowerCase();
  const entry = entries.find(({ name, size }) => name.toLowerCase() === wanted && size < 2 ** 20);
  return entry && new TextDecoder().decode(entry.unpack());
}
