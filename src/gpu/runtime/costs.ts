// What each pass costs, for the benchmark's ceilings and for keeping submissions short.
// A multiply-add is two operations. Any other arithmetic on a value, a square root or an exponential too, is
// one. Indexing is not counted, and a value that all of a workgroup's lanes read is moved once.

export interface Cost {
  bytes: number;
  operations: number;
}

/** The shader's constants and parameters together, with 1 for true. */
type Values = Record<string, number>;

const PHASOR = 23;
const PRODUCT = 6;
const THREEFRY = 117;
const POWER_SUMS = 9;
const LIGHT = 8;
const LATERAL = 10;
const NEAR_FIELD = 150;

function butterfly({ RADIX, STAGES }: Values): number {
  return 2 * RADIX * STAGES + PRODUCT * Math.max(0, (RADIX / 2) * (STAGES - 3) + 2);
}

function twiddles({ RADIX, STAGES }: Values): number {
  return PHASOR * STAGES + PRODUCT * (2 * (RADIX - 1) - STAGES);
}

/** For all the lanes of one line. */
function fold(v: Values): number {
  return v.LANES * (v.FOLDS * (PHASOR + 8 * v.RADIX) + twiddles(v) + butterfly(v));
}

function baseScale({ WITH_BASE, TABULATED }: Values): number {
  return WITH_BASE * (TABULATED ? 18 : 6);
}

/** Toward both antennas, from a facet on the mean plane that nothing hides. The lowest takes at most twice as many. */
function shadowSteps(v: Values): number {
  const strides = [v.source, v.receiver] as unknown as number[][];
  return strides.reduce(
    (sum, [, , rise]) => sum + Math.min(Math.max(v.nx, v.ny), v.peak / Math.max(rise, 1e-20)),
    0,
  );
}

const each = (bytes: number, operations: number): [number, number] => [64 * bytes, 64 * operations];

/** Bytes and operations for one workgroup. `each` gives them for one of its 64 invocations. */
const COSTS: Record<string, (v: Values) => [bytes: number, operations: number]> = {
  noise: (v) => each(8, THREEFRY + PHASOR + 36 + v.MOVING * (PHASOR + PRODUCT + 7)),
  fft: (v) => each(8 * (2 * v.KEPT + v.RADIX), butterfly(v) + (v.FIRST ? 0 : twiddles(v))),
  'fft-folded': (v) => [8 * v.RADIX * (v.FOLDS + v.LANES), fold(v)],
  'fft-shared': (v) => [
    8 * (v.stored + 4 * v.LANES),
    v.LANES * Math.floor(Math.log2(4 * v.LANES) / 2) * (twiddles(v) + butterfly(v)),
  ],
  heights: (v) => each(4 + 4 * v.WITH_SLOPE + 8 * v.WITH_BASE, baseScale(v)),
  'heights-fused': (v) => {
    const patches = v.patches / Math.ceil((v.patches + v.firstParity) / 2);
    const lines = 1 + v.WITH_BASE * patches;
    return [
      v.RADIX * (8 * lines * v.FOLDS + 4 * patches * v.LANES),
      lines * fold(v) + patches * v.RADIX * v.LANES * baseScale(v),
    ];
  },
  'mirror-sum': (v) => {
    const phasors = v.EVEN
      ? 2 * (PHASOR + 1) + (v.TERMS - 1) * PRODUCT
      : v.TERMS * (v.BUILTIN ? 4 : PHASOR + 1);
    return each(16 * v.steps + 4 * (2 * v.TERMS + 5), 4 * v.steps * (phasors + 2 * v.TERMS + POWER_SUMS));
  },
  'phase-sum': (v) =>
    each(
      4 * v.steps + 8 * v.TERMS,
      v.steps * (LIGHT + v.TERMS * (LATERAL + PHASOR + 6 + v.NEAR * NEAR_FIELD)),
    ),
  'tile-sums': (v) => {
    const facets = (v.nx * v.ny) / v.invocations;
    return each(4 * facets, facets * (LIGHT + LATERAL + PHASOR + 6 + v.NEAR * NEAR_FIELD));
  },
  moments: (v) => each(4 * v.steps + 20, v.steps * POWER_SUMS),
  histogram: (v) => each(4 * v.steps, 4 * v.steps),
  reduce: () => each(260, 128),
  shadow: (v) => each(8 + 8 * shadowSteps(v), 20 * shadowSteps(v)),
  'hemisphere-source': (v) => each(8 + 16 * v.layers, 2 * (LIGHT + v.layers * (PHASOR + 3))),
  // About half of a sky's bins are above the horizon.
  'hemisphere-gather': (v) => each(12 + 4 * v.layers, 3 * v.layers),
  hemisphere: (v) => each(20, 3 * v.nodeCount + 7),
  'fft-transposing': (v) => [8 * (v.RADIX * v.LANES + v.columns), fold(v)],
  'hemisphere-columns': (v) => [
    v.RADIX * v.LANES * (8 * v.layers + 20),
    v.layers * (fold(v) + 6 * v.RADIX * v.LANES),
  ],
  paint: () => each(8, LIGHT + LATERAL + PHASOR),
  window: () => each(8, 0),
  copy: () => each(128, 0),
  'multiply-add': (v) => each(4, 8 * v.VECTORS * v.LINKS * v.rounds),
};

export function workgroupCost(shader: string, values: Record<string, unknown>): Cost {
  const [bytes, operations] = COSTS[shader](values as Values);
  return { bytes, operations };
}

/** Whether the cost is only an upper bound: a line of sight ends at the first hill in its way. */
export function isCostBound(shader: string): boolean {
  return shader === 'shadow';
}
