// Which of several files is the map, and which only describe it.

const SIDECARS = { prj: /\.prj$/i, aux: /\.aux\.xml$/i, world: /\.(tfw|tiff?w|pgw|pngw|wld)$/i };
/** Surest first: text beside a raster is most likely its description. */
const MAPS = [
  /\.(tiff?|hgt|x3p|asc|np[yz])$/i,
  /\.(zip|gz)$/i,
  /\.(csv|tsv|xyz)$/i,
  /\.png$/i,
  /\.(txt|dat)$/i,
];

/** By file name. Bytes may be in any encoding that a text map may have. */
export type Sidecars = Record<string, string | Uint8Array>;

export function sidecarKind(name: string): keyof typeof SIDECARS | undefined {
  return (['prj', 'aux', 'world'] as const).find((kind) => SIDECARS[kind].test(name));
}

/** dem.prj, dem.tfw and dem.tif.aux.xml all belong to dem.tif. */
export function isSidecarOf(map: string, name: string): boolean {
  const kind = sidecarKind(name);
  const owners = [map, map.replace(/\.\w+$/, ''), map.replace(/\.\w+\.gz$/i, '')];
  return (
    kind !== undefined &&
    owners.some((owner) => owner.toLowerCase() === name.replace(SIDECARS[kind], '').toLowerCase())
  );
}

export function hasMapName(name: string): boolean {
  return MAPS.some((pattern) => pattern.test(name));
}

/** The files that are most likely maps. Where no name tells, they are all but the sidecars. */
export function mapsAmong<File extends { name: string }>(files: File[]): File[] {
  const kinds = MAPS.map((pattern) => files.filter(({ name }) => pattern.test(name)));
  return kinds.find((found) => found.length > 0) ?? files.filter(({ name }) => !sidecarKind(name));
}
