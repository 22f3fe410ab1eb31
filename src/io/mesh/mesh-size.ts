// Apart from the writers, so that a size can be refused before there is a surface.
import { InputError } from '../../base/diagnostics.ts';
import { FILE_LIMIT, LIMITS } from '../../base/limits.ts';

export const FACET_BYTES = 50;

/** For each cell of the grid: two triangles, and in glTF one vertex. */
const CELL_BYTES = { stl: 2 * FACET_BYTES, glb: 36 };

export function checkMeshSize(format: 'stl' | 'glb', { nx, ny }: { nx: number; ny: number }): void {
  const bytesAs = (own: typeof format): number => (nx - 1) * (ny - 1) * CELL_BYTES[own];
  if (bytesAs(format) <= LIMITS.fileBytes) return;
  const other = bytesAs('glb') <= LIMITS.fileBytes ? '.glb' : '.tif or .npy';
  throw new InputError(
    (named) =>
      `${format === 'stl' ? 'An' : 'A'} .${format} of ${nx} × ${ny} samples would take ${(bytesAs(format) / 2 ** 30).toFixed(1)} GiB, past ${FILE_LIMIT}. Write ${other}, or use a smaller ${named('size')}.`,
  );
}
