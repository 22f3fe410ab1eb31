// A patch's moments and phase sums, by whichever passes suit the request.
import type { PatchSums, SumRequest } from '../../backend/operations.ts';
import type { Compute, Recording } from '../runtime/compute.ts';
import { isMirrorSum, mirrorSum } from './mirror-sum.ts';
import { moments } from './moments.ts';
import { phaseSum } from './phase-sum.ts';
import type { FieldLayers } from './surface.ts';

/** A piece holds about this many terms over all of a patch's facets, in whole blocks. */
const PIECE_TERMS = 2 ** 27;
/** The most terms that one read of the heights serves. */
const BLOCK = 32;

/** The list of terms is cut by the grid alone, so that batching changes no sum. */
export function* sums(
  compute: Compute,
  heights: FieldLayers,
  request: SumRequest,
): Recording<Promise<PatchSums[]>> {
  const { terms } = request;
  const length = BLOCK * Math.ceil(PIECE_TERMS / (BLOCK * heights.nx * heights.ny));
  // The mirror sum gives the moments too.
  const powers = isMirrorSum(heights, request) ? undefined : moments(compute, heights);
  const pieces: Promise<(Partial<PatchSums> & Pick<PatchSums, 'phasors'>)[]>[] = [];
  for (let first = 0; first < terms.length; first += length) {
    if (first > 0) yield first / terms.length;
    const piece = { ...request, terms: terms.slice(first, first + length) };
    pieces.push(
      powers
        ? phaseSum(compute, heights, piece).then((each) => each.map((phasors) => ({ phasors })))
        : mirrorSum(compute, heights, piece),
    );
    // A failure ends the recording at its next pause, before these are awaited.
    for (const pending of [powers, pieces.at(-1)]) pending?.catch(() => {});
  }
  if (!powers && pieces.length === 1) return pieces[0] as Promise<PatchSums[]>;
  return Promise.all([powers ?? pieces[0], ...pieces]).then(([each, ...parts]) =>
    each.map((patch, layer) => {
      const phasors = new Float64Array(2 * terms.length);
      parts.forEach((part, n) => phasors.set(part[layer].phasors, 2 * n * length));
      return { ...(patch as PatchSums), phasors };
    }),
  );
}
