import { InputError, quote } from '../base/diagnostics.ts';
import { checkMeshSize } from './mesh/mesh-size.ts';
import type { WritableMap } from './raster.ts';

/** Gives a file's bytes in pieces, since a large text file would not fit one string. */
export type MapWriter = (map: WritableMap) => Promise<Uint8Array[]>;

export type MapFormat = 'npy' | 'asc' | 'csv' | 'tif' | 'png' | 'glb' | 'stl';

/** By file extension. Each format loads only when it is used. */
export const MAP_WRITERS: Record<MapFormat, MapWriter> = {
  npy: async ({ nx, ny, heights }) => (await import('./npy.ts')).writeNpy(heights, [ny, nx]),
  asc: async (map) => (await import('./text/asc.ts')).writeAsc(map),
  csv: async (map) => (await import('./text/write-csv.ts')).writeCsv(map),
  tif: async (map) => (await import('./tiff/write-tiff.ts')).writeTiff(map),
  png: async (map) => (await import('./png.ts')).writePng(map),
  glb: async (map) => (await import('./mesh/glb.ts')).writeGlb(map),
  stl: async (map) => (await import('./mesh/stl.ts')).writeStl(map),
};

export const MAP_FORMATS = Object.keys(MAP_WRITERS) as MapFormat[];

export const MESH_FORMATS: MapFormat[] = ['glb', 'stl'];

/** With a `size`, it refuses at once a map that the format could not hold. */
export function writerFor(fileName: string, size?: { nx: number; ny: number }): MapWriter {
  const extension = /\.(\w+)$/.exec(fileName.toLowerCase())?.[1].replace(/^tiff$/, 'tif');
  const format = MAP_FORMATS.find((known) => known === extension);
  const isMesh = format === 'stl' || format === 'glb';
  if (isMesh && size?.ny === 1)
    throw new InputError(
      (named) =>
        `A .${format} mesh cannot hold a profile. Write .npy or .csv, or give ${named('size')} two sides.`,
    );
  if (isMesh && size) checkMeshSize(format, size);
  if (format) return MAP_WRITERS[format];
  throw new InputError(
    `--out ${quote(fileName)} does not name a format. End it in one of .${MAP_FORMATS.join(', .')}.`,
  );
}
