// One map's own power in the mirror direction, against roughness.
import type { Backend } from '../../backend/backend.ts';
import { givenPatch, type GivenPatch } from '../../backend/patches.ts';
import { decibelsOrNull, TAU } from '../../base/numbers.ts';
import { sumPowers } from '../../physics/math/moments.ts';
import { NOISE_FLOOR_FACTOR } from '../../physics/scattering/ensemble.ts';

/** The map is cut into this many parts, whose spread gives the error. */
const BLOCKS = 16;

export interface MapCurvePoint {
  roughness: number;
  powerDb: number | null;
  /** Of ρ as an estimate for a wider surface of this kind, from the spread over the map's parts. */
  standardError: number | null;
  /** Below this, the power is this map's speckle and says little about the surface's mirror. */
  noiseFloorDb: number | null;
}

function* blocksOf({ nx, ny, heights }: GivenPatch): Generator<GivenPatch> {
  const down = Math.min(ny, Math.sqrt(BLOCKS));
  const across = Math.min(nx, Math.floor(BLOCKS / down));
  const edge = (block: number, blocks: number, side: number): number => Math.round((block * side) / blocks);
  for (let block = 0; block < across * down; block++) {
    const [left, right] = [0, 1].map((end) => edge((block % across) + end, across, nx));
    const [first, last] = [0, 1].map((end) => edge(Math.floor(block / across) + end, down, ny));
    const part = new Float64Array((right - left) * (last - first));
    for (let j = first; j < last; j++)
      part.set(heights.subarray(j * nx + left, j * nx + right), (j - first) * (right - left));
    yield givenPatch({ nx: right - left, ny: last - first, heights: part });
  }
}

/** The patch's heights are in units of their rms, and are evenly lit. */
export async function mapCurve(
  backend: Backend,
  patch: GivenPatch,
  roughnesses: readonly number[],
): Promise<MapCurvePoint[]> {
  const terms = roughnesses.map((roughness) => ({ turnsX: 0, turnsY: 0, turnsZ: roughness / TAU }));
  const blocks: { count: number; phasors: Float64Array }[] = [];
  for (const block of blocksOf(patch)) {
    const { count } = sumPowers(block.heights);
    if (count > 0)
      blocks.push({ count, ...(await backend.run('sums', block, { illumination: 'uniform', terms }))[0] });
  }
  const total = (of: (block: (typeof blocks)[number]) => number): number =>
    blocks.reduce((sum, block) => sum + of(block), 0);
  const facets = total(({ count }) => count);

  return roughnesses.map((roughness, n) => {
    const [re, im] = [2 * n, 2 * n + 1].map((at) => total(({ phasors }) => phasors[at]) / facets);
    const spread = total(
      ({ count, phasors }) => (phasors[2 * n] - count * re) ** 2 + (phasors[2 * n + 1] - count * im) ** 2,
    );
    const variance = blocks.length > 1 ? (spread * blocks.length) / (blocks.length - 1) / facets ** 2 : null;
    return {
      roughness,
      powerDb: decibelsOrNull(re * re + im * im),
      standardError: variance && Math.sqrt(variance),
      noiseFloorDb: decibelsOrNull(NOISE_FLOOR_FACTOR * (variance ?? 0)),
    };
  });
}

export function isSpeckle({ powerDb, noiseFloorDb }: MapCurvePoint): boolean {
  return powerDb !== null && noiseFloorDb !== null && powerDb < noiseFloorDb;
}
