import { readFile } from 'node:fs/promises';
import { withoutUndefined } from '../../base/objects.ts';
import { readHeightMap, type ReadOptions } from '../../io/read-map.ts';
import { READ_PARAMETERS, readParameters, type ParameterName } from '../../parameters/schema.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { pick, type Command, type Flags } from '../command.ts';
import { readInput } from './read-input.ts';

export const MAP_COMMAND: Pick<Command, 'operands' | 'flagHelp'> = {
  operands: { label: 'FILE', least: 1, most: 1 },
  flagHelp: { spacing: ['DX[,DY]', "distance between samples; overrides the file's"] },
};

async function projectionBeside(path: string): Promise<string | undefined> {
  const [lower, upper] = ['.prj', '.PRJ'].map((extension) => path.replace(/(\.\w+)?$/, extension));
  return readFile(lower, 'utf8')
    .catch(() => readFile(upper, 'utf8'))
    .catch(() => undefined);
}

/** The map in a file, and the overrides that it was read with. `lambda` in them is `wavelength`. */
export async function loadMap(
  path: string,
  flags: Flags,
  wavelength?: number,
): Promise<{ map: HeightMap; parameters: ReadOptions }> {
  const names: ParameterName[] = wavelength ? ['wavelength', ...READ_PARAMETERS] : [...READ_PARAMETERS];
  const given = readParameters({ ...pick(flags, READ_PARAMETERS), ...(wavelength && { wavelength }) }, names);
  const overrides = withoutUndefined({
    ...Object.fromEntries(READ_PARAMETERS.map((name) => [name, given[name]])),
    nodata: Number.isNaN(given.nodata) ? 'nan' : given.nodata,
  });
  const source =
    path === '-' ? { name: 'standard input' } : { name: path, projection: await projectionBeside(path) };
  return {
    map: await readHeightMap(await readInput(path), { ...overrides, ...source }),
    parameters: overrides,
  };
}
