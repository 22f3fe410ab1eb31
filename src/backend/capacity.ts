// How large a patch a back end holds.
import { InputError, phraseOf, type Phrase } from '../base/diagnostics.ts';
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
  subject: string | Phrase = (named) => named('size'),
): void {
  if (size.nx * size.ny <= mostFacets) return;
  const holder = info.kind === 'cpu' ? 'the CPU reference' : `the buffers of this device (${info.adapter})`;
  const limits = info.kind === 'cpu' ? '' : ' with higher limits';
  const pick: Phrase = (named) =>
    info.kind === 'cpu' || named.lacks?.('adapter')
      ? ''
      : ` If doctor lists one, use ${named('adapter')} to pick it.`;
  throw new InputError(
    (named) =>
      `${phraseOf(subject)(named)} ${asFlag(size)} is too large for ${holder}. The largest size that fits is ${asFlag(largestFitting(size, mostFacets))}. More needs a GPU${limits}.${pick(named)}`,
  );
}
