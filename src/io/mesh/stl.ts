// Binary STL: an open sheet in metres, with z up.
import { viewOf } from '../binary/bytes.ts';
import type { WritableMap } from '../raster.ts';
import { checkMeshSize, FACET_BYTES } from './mesh-size.ts';
import { triangulate, vertices } from './triangles.ts';

const HEADER_BYTES = 84;

export function writeStl(map: WritableMap): Uint8Array[] {
  checkMeshSize('stl', map);
  const [corners, points] = [triangulate(map), vertices(map)];
  const bytes = new Uint8Array(HEADER_BYTES + (corners.length / 3) * FACET_BYTES);
  const view = viewOf(bytes);
  bytes.set(new TextEncoder().encode('Roughcast surface, in metres, z up'));
  view.setUint32(80, corners.length / 3, true);

  const edge = (a: number, b: number): number[] =>
    [0, 1, 2].map((axis) => points[b + axis] - points[a + axis]);
  for (let n = 0, at = HEADER_BYTES; n < corners.length; n += 3, at += FACET_BYTES) {
    const [a, b, c] = [3 * corners[n], 3 * corners[n + 1], 3 * corners[n + 2]];
    const [ux, uy, uz] = edge(a, b);
    const [vx, vy, vz] = edge(a, c);
    const normal = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(at + 4 * axis, normal[axis] / length, true);
      view.setFloat32(at + 12 + 4 * axis, points[a + axis], true);
      view.setFloat32(at + 24 + 4 * axis, points[b + axis], true);
      view.setFloat32(at + 36 + 4 * axis, points[c + axis], true);
    }
  }
  return [bytes];
}
