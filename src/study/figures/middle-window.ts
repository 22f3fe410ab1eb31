import type { FieldWindow } from '../../backend/operations.ts';
import type { GridSize } from '../../physics/math/grid.ts';

/** `side` samples square, about the middle of a patch. */
export function middleWindow({ nx, ny }: GridSize, side: number, stride: number): FieldWindow {
  return { i: (nx - side * stride) / 2, j: (ny - side * stride) / 2, stride, nx: side, ny: side };
}
