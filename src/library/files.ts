import { InputError } from '../base/diagnostics.ts';
import { bytesOf, joined } from '../io/binary/bytes.ts';
import type { Source } from '../io/raster.ts';
import { readTerrain as readGround, type TerrainOptions } from '../io/read-terrain.ts';
import { readHeightMap as readMap, type ReadOptions } from '../io/read-map.ts';
import { MAP_FORMATS, MAP_WRITERS, type MapFormat } from '../io/write-map.ts';
import { choice } from '../parameters/readers.ts';
import type { HeightMap } from '../physics/surface/height-map.ts';
import { gridOf } from '../study/map/prepare-map.ts';
import { checkedMap, withSpacing, type HeightMapInput } from './given-map.ts';
import { checkedOptions } from './given-options.ts';

type FileBytes = Uint8Array | ArrayBuffer | Blob;

function sourceOf(bytes: FileBytes, reader: string): Source {
  if (bytes instanceof Blob) return bytes;
  const view = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
  if (!ArrayBuffer.isView(view))
    throw new InputError(`${reader} takes a file's bytes, as a Uint8Array, an ArrayBuffer or a Blob.`);
  return bytesOf(view);
}

/** Reads a file's bytes, in any format that the command reads. The format is recognised by content. */
export async function readHeightMap(bytes: FileBytes, options?: ReadOptions): Promise<HeightMap> {
  return readMap(sourceOf(bytes, 'readHeightMap'), checkedOptions(options));
}

/** Reads a profile as `link --terrain` does, for the option `terrain`. */
export async function readTerrain(bytes: FileBytes, options?: TerrainOptions): Promise<HeightMap> {
  return readGround(sourceOf(bytes, 'readTerrain'), checkedOptions(options));
}

/** The bytes of a file that holds the map. */
export async function writeHeightMap(
  map: HeightMapInput,
  format: MapFormat,
): Promise<Uint8Array<ArrayBuffer>> {
  const known = choice(MAP_FORMATS)(format, { flag: 'The format' });
  const checked = checkedMap(map);
  // An .npy holds no spacing, so any will do.
  const grid = gridOf(known === 'npy' ? { ...checked, dx: 1, dy: 1 } : withSpacing(checked));
  return joined(await MAP_WRITERS[known]({ ...grid, heights: checked.heights }));
}
