// How large a patch a back end holds.
import { InputError } from '../base/diagnostics.ts';
import type { GridSize } from '../physics/math/grid.ts';
import type { Backend } from './backend.ts';

export function asFlag({ nx, ny }: GridSize): string {
  return nx === ny ? `${nx}` : `${nx}x${ny}`;
}

/** The largest size within `mostFacets`, by halving. A square stays square. */
export function largestFitting({ nx, ny }: GridSize, mostFacets: number): GridSize {
  const isSquare = nx === ny;
  while (nx * ny > mostFacets) {
    if (isSquare) [nx, ny] = [nx / 2, ny / 2];
    else if (nx > ny) nx /= 2;
    else ny /= 2;
  }
  return { nx, ny };
}

export function refuseTooLarge(
  { info, mostFacets }: Pick<Backend, 'info' | 'mostFacets'>,
  size: GridSize,
  flag: string = '--size',
): void {
  if (size.nx * size.ny <= mostFacets) return;
  const holder = info.kind === 'cpu' ? 'the CPU reference' : `the buffers of this device (${info.adapter})`;
  const cure =
    info.kind === 'cpu' ? '.' : ' with higher limits. If doctor lists one, use --adapter to pick it.';
  throw new InputError(
    `${flag} ${asFlag(size)} is too large for ${holder}. The largest size that fits is ${asFlag(largestFitting(size, mostFacets))}. More needs a GPU${cure}`,
  );
}
