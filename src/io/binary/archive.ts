// The one map in a zip, a gzip, an .npz or an X3P.
import { InputError, quote } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Parameters } from '../../parameters/schema.ts';
import { hasMapName, isSidecarOf, mapsAmong, type Sidecars } from '../file-names.ts';
import { npyHeader } from '../npy.ts';
import type { Raster } from '../raster.ts';
import { viewOf } from './bytes.ts';
import { checkDeclaredSize, inflate } from './inflate.ts';
import type { Entry } from './zip.ts';

/** A file to be read in its turn, with what is left of the flags. */
type Inner = { bytes: Uint8Array; name: string; sidecars?: Sidecars; hints: Parameters };

/** The name in a gzip's header, which follows any extra field. */
function storedName(packed: Uint8Array): string {
  const start = packed[3] & 4 ? 12 + viewOf(packed).getUint16(10, true) : 10;
  return packed[3] & 8 ? new TextDecoder().decode(packed.subarray(start, packed.indexOf(0, start))) : '';
}

async function openGzip(packed: Uint8Array, name: string, hints: Parameters): Promise<Inner> {
  // Its last four bytes declare its size.
  const size = viewOf(packed).getUint32(packed.length - 4, true);
  checkDeclaredSize(size, packed.length);
  const bytes = await inflate(packed, size);
  return { bytes, name: /\.gz$/i.test(name) ? name.slice(0, -3) : storedName(packed), hints };
}

async function arrayAmong(arrays: Entry[], wanted?: string): Promise<Entry> {
  const found = wanted ? arrays.filter(({ name }) => name === `${wanted}.npy`) : [];
  for (const array of wanted ? [] : arrays) {
    if (found.length < 2 && npyHeader(await array.unpack()).sides.length === 2) found.push(array);
  }
  if (found.length === 1) return found[0];
  const cause = wanted ? `no array ${quote(wanted)}` : `${found.length > 0 ? 'several' : 'no'} 2-D arrays`;
  const names = arrays.slice(0, 20).map(({ name }) => quote(name.slice(0, -4)));
  throw new InputError(
    (named) =>
      `it holds ${cause}. Give ${named('array')} with the one that holds the heights: ${names.join(', ')}.`,
  );
}

export async function openArchive(
  bytes: Uint8Array,
  name: string,
  hints: Parameters,
): Promise<Inner | Raster> {
  if (bytes[0] === 0x1f) return openGzip(bytes, name, hints);
  const entries = await (await import('./zip.ts')).zipEntries(bytes);
  const mains = entries.filter((entry) => /(^|\/)main\.xml$/i.test(entry.name));
  if (mains.length > 1) throw new InputError(`it holds ${mains.length} X3P surfaces. Zip each on its own.`);
  if (mains.length === 1) return (await import('../x3p.ts')).readX3p(mains[0], entries, hints);

  const maps = mapsAmong(entries);
  if (maps.length > 0 && maps.every((map) => map.name.endsWith('.npy')) && (maps.length > 1 || hints.array)) {
    const array = await arrayAmong(maps, hints.array);
    return { bytes: await array.unpack(), name: array.name, hints: { ...hints, array: undefined } };
  }
  if (maps.length !== 1) {
    if (maps.every((map) => !hasMapName(map.name)))
      throw new InputError('it is a zip with no height map in it. If it is a spreadsheet, save it as .csv.');
    throw new InputError(
      `it holds ${maps.length} maps, such as ${quote(maps[0].name)} and ${quote(maps[1].name)}. Unpack it, and give one.`,
    );
  }
  const sidecars: Sidecars = {};
  for (const entry of entries) {
    if (isSidecarOf(maps[0].name, entry.name) && entry.size <= LIMITS.sidecarBytes)
      sidecars[entry.name] = await entry.unpack();
  }
  return { bytes: await maps[0].unpack(), name: maps[0].name, sidecars, hints };
}
