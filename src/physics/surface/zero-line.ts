// The line along which a surface crosses its mean plane: the report's Fig 2. Places are in samples.
import { clamp } from '../../base/numbers.ts';
import type { GridSize } from '../math/grid.ts';

export interface Samples extends GridSize {
  values: Float32Array | Float64Array;
}

export type Place = [x: number, y: number];
export type Segment = [Place, Place];

// oxfmt-ignore
const CORNERS: Place[] = [[0, 0], [1, 0], [1, 1], [0, 1]];

/** Bilinear, and level beyond the edges. */
export function valueAt({ nx, ny, values }: Samples, place: Place): number {
  const [x, y] = [clamp(place[0], 0, nx - 1), clamp(place[1], 0, ny - 1)];
  const [i, j] = [Math.min(nx - 2, Math.floor(x)), Math.min(ny - 2, Math.floor(y))];
  const along = (n: number): number => values[n] + (values[n + 1] - values[n]) * (x - i);
  return along(j * nx + i) * (j + 1 - y) + along((j + 1) * nx + i) * (y - j);
}

function isCrossed({ nx, ny, values }: Samples, i: number, j: number): boolean {
  if (i < 0 || j < 0 || i > nx - 2 || j > ny - 2) return false;
  const n = j * nx + i;
  const above = values[n] > 0;
  return values[n + 1] > 0 !== above || values[n + nx] > 0 !== above || values[n + nx + 1] > 0 !== above;
}

/** Marching squares, in the cell whose lowest corner is sample (i, j). */
function segmentsIn({ nx, values }: Samples, i: number, j: number): Segment[] {
  const heights = CORNERS.map(([x, y]) => values[(j + y) * nx + i + x]);
  const ends = CORNERS.flatMap(([x, y], from): Place[] => {
    const to = (from + 1) % 4;
    if (heights[from] > 0 === heights[to] > 0) return [];
    const share = heights[from] / (heights[from] - heights[to]);
    return [[i + x + share * (CORNERS[to][0] - x), j + y + share * (CORNERS[to][1] - y)]];
  });
  if (ends.length === 2) return [[ends[0], ends[1]]];
  // A saddle: the two corners on the same side as its middle stay joined.
  const first = heights.reduce((sum, height) => sum + height) > 0 === heights[0] > 0 ? 0 : 1;
  return [first, first + 2].map((n) => [ends[n], ends[(n + 1) % 4]]);
}

/** The zero line's pieces between two corners. */
export function zeroLine(samples: Samples, [left, bottom]: Place, [right, top]: Place): Segment[] {
  const segments: Segment[] = [];
  for (let j = bottom; j < top; j++) {
    for (let i = left; i < right; i++)
      if (isCrossed(samples, i, j)) segments.push(...segmentsIn(samples, i, j));
  }
  return segments;
}

function nearestOn([[x0, y0], [x1, y1]]: Segment, [x, y]: Place): Place {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return [x0 + share * dx, y0 + share * dy];
}

export interface Foot {
  place: Place;
  distance: number;
}

/** The nearest point of the zero line, if it comes within `reach` cells along x and y. */
export function nearestZero(samples: Samples, from: Place, reach: number): Foot | undefined {
  const [i, j] = from.map(Math.floor);
  let best: Foot | undefined;
  // No cell of a ring is nearer than ring − 1.
  for (let ring = 0; ring <= reach && ring - 1 < (best?.distance ?? Infinity); ring++) {
    for (let dj = -ring; dj <= ring; dj++) {
      for (let di = -ring; di <= ring; di += Math.abs(dj) === ring ? 1 : 2 * ring) {
        if (!isCrossed(samples, i + di, j + dj)) continue;
        for (const segment of segmentsIn(samples, i + di, j + dj)) {
          const place = nearestOn(segment, from);
          const distance = Math.hypot(place[0] - from[0], place[1] - from[1]);
          if (!best || distance < best.distance) best = { place, distance };
        }
      }
    }
  }
  return best;
}
