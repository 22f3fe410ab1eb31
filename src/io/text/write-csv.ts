// A matrix under Gwyddion's header, whose lines NumPy skips as comments. The first row has the smallest y.
import type { WritableMap } from '../raster.ts';
import { rowLines } from './write-rows.ts';

export function writeCsv(map: WritableMap): Uint8Array[] {
  const header = `# Width: ${map.nx * map.dx} m\n# Height: ${map.ny * map.dy} m\n# Value units: m\n# Samples: ${map.nx} x ${map.ny}\n`;
  return [new TextEncoder().encode(header), ...rowLines(map, ',', 'NaN')];
}
