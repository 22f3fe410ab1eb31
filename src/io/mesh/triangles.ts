import { InputError } from '../../base/diagnostics.ts';
import type { WritableMap } from '../raster.ts';

/** Three sample indices for each triangle, anticlockwise from above. None touches a void. */
export function triangulate({ nx, ny, heights }: WritableMap): Uint32Array {
  const corners = new Uint32Array(6 * (nx - 1) * (ny - 1));
  let length = 0;
  const add = (a: number, b: number, c: number): void => {
    if (Number.isNaN(heights[a] + heights[b] + heights[c])) return;
    corners[length++] = a;
    corners[length++] = b;
    corners[length++] = c;
  };
  for (let j = 0; j < ny - 1; j++) {
    for (let n = j * nx; n < (j + 1) * nx - 1; n++) {
      add(n, n + 1, n + nx + 1);
      add(n, n + nx + 1, n + nx);
    }
  }
  if (length === 0) throw new InputError('The map has no area to make a mesh of. Write .csv or .npy.');
  return corners.subarray(0, length);
}

/** x, y and z of each sample in metres, about the patch centre. A void is put at z = 0. */
export function vertices({ nx, ny, dx, dy, heights }: WritableMap): Float32Array {
  const points = new Float32Array(3 * nx * ny);
  for (let n = 0; n < nx * ny; n++) {
    points[3 * n] = ((n % nx) - (nx - 1) / 2) * dx;
    points[3 * n + 1] = (Math.floor(n / nx) - (ny - 1) / 2) * dy;
    points[3 * n + 2] = heights[n] || 0;
  }
  return points;
}
