import type { WritableMap } from '../raster.ts';

/** A line for each row, from the smallest y. Nine digits keep all of an f32. */
export function rowLines({ nx, ny, heights }: WritableMap, separator: string, forVoid: string): Uint8Array[] {
  const encoder = new TextEncoder();
  const text = (height: number): string => (Number.isNaN(height) ? forVoid : height.toPrecision(9));
  return Array.from({ length: ny }, (_, j) =>
    encoder.encode(`${Array.from(heights.subarray(j * nx, (j + 1) * nx), text).join(separator)}\n`),
  );
}
