// A matrix under Gwyddion's header, whose lines NumPy skips as comments. The first row has the smallest y.
import type { WritableMap } from '../raster.ts';

export function writeCsv({ nx, ny, dx, dy, heights }: WritableMap): Uint8Array[] {
  const encoder = new TextEncoder();
  const chunks = [encoder.encode(`# Width: ${nx * dx} m\n# Height: ${ny * dy} m\n# Value units: m\n`)];
  for (let j = 0; j < ny; j++) {
    const row = Array.from(heights.subarray(j * nx, (j + 1) * nx), (height) => height.toPrecision(9));
    chunks.push(encoder.encode(`${row.join(',')}\n`));
  }
  return chunks;
}
