import { openAsBlob } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { picked, withoutUndefined } from '../../base/objects.ts';
import { isSidecarOf, type Sidecars } from '../../io/file-names.ts';
import type { Source } from '../../io/raster.ts';
import { readHeightMap, type ReadOptions } from '../../io/read-map.ts';
import { readTerrain } from '../../io/read-terrain.ts';
import {
  READ_PARAMETERS,
  readParameters,
  TERRAIN_PARAMETERS,
  type ParameterName,
} from '../../parameters/schema.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { pick, type Command, type Flags } from '../command.ts';
import { readInput } from './read-input.ts';

export const MAP_COMMAND: Pick<Command, 'operands' | 'flagHelp'> = {
  operands: { label: 'FILE', least: 1, most: 1 },
  flagHelp: { spacing: ['DX[,DY]', "distance between samples; overrides the file's"] },
};

async function sidecarsOf(path: string): Promise<Sidecars> {
  const names = await readdir(dirname(path)).catch(() => []);
  const sidecars: Sidecars = {};
  for (const name of names.filter((other) => isSidecarOf(basename(path), other)))
    sidecars[name] = await readInput(join(dirname(path), name));
  return sidecars;
}

/** With a window, a plain file is opened and not read, so that a TIFF's reader can fetch only its part. */
async function open(path: string, hasWindow: boolean): Promise<Source> {
  const entry = hasWindow ? await stat(path).catch(() => undefined) : undefined;
  return entry?.isFile() ? openAsBlob(path).catch(() => readInput(path)) : readInput(path);
}

/** What `read` makes of a file, and the overrides that it was read with. `lambda` in them is `wavelength`. */
async function load(
  read: typeof readHeightMap,
  reading: readonly ParameterName[],
  path: string,
  flags: Flags,
  wavelength?: number,
): Promise<{ map: HeightMap; parameters: ReadOptions }> {
  const names: readonly ParameterName[] = wavelength ? ['wavelength', ...reading] : reading;
  const given = readParameters({ ...pick(flags, reading), ...(wavelength && { wavelength }) }, names);
  const overrides = withoutUndefined({
    ...picked(given, reading),
    nodata: Number.isNaN(given.nodata) ? 'nan' : given.nodata,
  });
  const source = path === '-' ? { name: 'standard input' } : { name: path, sidecars: await sidecarsOf(path) };
  return {
    map: await read(await open(path, given.window !== undefined), { ...overrides, ...source }),
    parameters: overrides,
  };
}

export function loadMap(path: string, flags: Flags, wavelength?: number): ReturnType<typeof load> {
  return load(readHeightMap, READ_PARAMETERS, path, flags, wavelength);
}

export function loadTerrain(path: string, flags: Flags): ReturnType<typeof load> {
  return load(readTerrain, TERRAIN_PARAMETERS, path, flags);
}
