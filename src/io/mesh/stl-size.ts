// Apart from the writer, so that a size can be refused before there is a surface.
import { InputError } from '../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../base/limits.ts';

export const FACET_BYTES = 50;

export function checkStlSize({ nx, ny }: { nx: number; ny: number }): void {
  const mostBytes = 2 * (nx - 1) * (ny - 1) * FACET_BYTES;
  if (mostBytes > LIMITS.fileBytes) {
    throw new InputError(
      `An .stl of ${nx} × ${ny} samples would take ${(mostBytes / 2 ** 30).toFixed(1)} GiB, past ${FILE_LIMIT}. Write .glb, or use a smaller --size.`,
    );
  }
}
