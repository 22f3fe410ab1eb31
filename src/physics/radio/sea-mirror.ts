// On average a rough sea reflects as a smooth mirror would at a complex height h, by e^{−2ik·h·sin ψ}. The real part
// is the crests' lift, which moves a path's fades. The imaginary part is what the sea scatters away.
import {
  clamp,
  linspace,
  magnitude,
  minus,
  plus,
  product,
  quotient,
  real,
  scaled,
  squaredMagnitude,
  squareRoot,
  type Complex,
} from '../../base/numbers.ts';
import { seaShape } from '../surface/seas.ts';
import { SEA_TABLE } from './sea-table.ts';

/** A Pierson–Moskowitz sea, as a wave meets it. */
export interface MetSea {
  /** k·σ, and σ·κp. */
  height: number;
  steepness: number;
}

/** The waves that the table's seas held, as κ/κp, each with its share of the variance. */
const WAVES = (() => {
  const { density } = seaShape({ spectrum: 'pierson-moskowitz' });
  const ratios = linspace(Math.log(0.45), Math.log(32), 40).map(Math.exp);
  const total = ratios.reduce((sum, ratio) => sum + ratio * density(ratio), 0);
  return ratios.flatMap((ratio) =>
    [ratio, -ratio].map((signed) => ({ ratio: signed, share: (ratio * density(ratio)) / total / 2 })),
  );
})();

/**
 * h/σ to second order in the heights: −i times the mean vertical wavenumber of the waves that the sea scatters once.
 * It is exact for a slight sea, and gives Kirchhoff's χ at steep angles. `depth` is k·σ²·κp·cos ψ.
 */
function secondOrderHeight(roughness: number, depth: number, steepness: number): Complex {
  const height = real(0);
  for (const { ratio, share } of WAVES) {
    const square = roughness ** 2 / 4 - 2 * depth * ratio - (steepness * ratio) ** 2;
    if (square > 0) height.im -= share * Math.sqrt(square);
    else height.re += share * Math.sqrt(-square);
  }
  return height;
}

/** The solved height over the second order's, which varies slowly and tends to 1, with its error. */
interface Gain {
  gain: Complex;
  error: number;
}

const NO_GAIN: Gain = { gain: real(1), error: 0 };

const GAINS = SEA_TABLE.map(({ depth, nodes }) =>
  nodes.map(([roughness, re, im, error]) => {
    const height = secondOrderHeight(roughness, depth, 0);
    return { roughness, gain: quotient({ re, im }, height), error: error / magnitude(height) };
  }),
);

function between(one: Gain, other: Gain, share: number): Gain {
  return {
    gain: plus(scaled(one.gain, 1 - share), scaled(other.gain, share)),
    error: one.error * Math.abs(1 - share) + other.error * share,
  };
}

/** Past the table's edge, where the gain fades to none as `kept` falls to 0. A fifth of that change is in doubt. */
function faded(edge: Gain, kept: number): Gain {
  const { gain, error } = between(NO_GAIN, edge, kept);
  const change = magnitude(minus(edge.gain, NO_GAIN.gain));
  return { gain, error: error + 0.2 * change * kept * (1 - kept) };
}

function gainInRow(row: number, roughness: number): Gain {
  const nodes = GAINS[row];
  const next = nodes.findIndex((node) => node.roughness > roughness);
  if (next === 0) return nodes[0];
  const last = nodes.at(-1)!;
  // Once the angle has passed the sea's slopes, the gain dies as the square of their ratio.
  if (next < 0 && last.roughness > 2 * SEA_TABLE[row].depth)
    return faded(last, (last.roughness / roughness) ** 2);
  // Short of that, the row's last piece runs on until nothing is reflected.
  const [one, other] = next < 0 ? nodes.slice(-2) : nodes.slice(next - 1);
  return between(one, other, Math.min(3, (roughness - one.roughness) / (other.roughness - one.roughness)));
}

const DEEPEST = SEA_TABLE.at(-1)!.depth;

/** Each row of the table is twice as deep as the last. */
function gainAt(roughness: number, depth: number): Gain {
  const place = Math.log2(depth / SEA_TABLE[0].depth);
  if (place < 0) return faded(gainInRow(0, roughness), 2 ** place);
  const row = Math.min(Math.floor(place), SEA_TABLE.length - 2);
  return between(gainInRow(row, roughness), gainInRow(row + 1, roughness), place - row);
}

function depthOf({ height, steepness }: MetSea): number {
  return height * steepness;
}

/** In σ: how far the mirror is in doubt, for each doubling of the depth past the table's. */
const DOUBT_PAST_TABLE = 0.05;

/** h/σ of a soft sea, and its standard error. The angle is in radians. */
export function mirrorHeight(sea: MetSea, grazing: number): { height: Complex; error: number } {
  const roughness = 2 * sea.height * Math.sin(grazing);
  const at = (depth: number, own: number): { height: Complex; error: number } => {
    const { gain, error } = gainAt(own, depth);
    const height = secondOrderHeight(own, depth, sea.steepness);
    return { height: product(gain, height), error: error * magnitude(height) };
  };
  const depth = depthOf(sea) * Math.cos(grazing);
  if (depth <= DEEPEST) return at(depth, roughness);
  // Ever fewer and higher crests are lit. As for the highest of many, the square of their height grows as the logarithm.
  const doublings = Math.log2(depth / DEEPEST);
  const [near, last] = [DEEPEST / 4, DEEPEST].map((own) => at(own, Math.min(roughness, 1)).height);
  const growth = scaled(minus(product(last, last), product(near, near)), doublings / 2);
  const rise = minus(squareRoot(plus(product(last, last), growth)), last);
  const edge = at(DEEPEST, roughness);
  return { height: plus(edge.height, rise), error: Math.hypot(edge.error, DOUBT_PAST_TABLE * doublings) };
}

/**
 * What the sea adds to a surface's impedance η beyond moving its mirror, to second order in the heights (after
 * Barrick, 1971). It is nothing for a soft surface, and matters to vertical polarisation.
 */
export function addedImpedance(sea: MetSea, grazing: number, impedance: Complex): Complex {
  const cosine = Math.cos(grazing);
  const excess = minus(real(Math.sin(grazing) ** 2), product(impedance, impedance));
  let sum = real(0);
  for (const { ratio, share } of WAVES) {
    // In units of k: the sea wave's number, and the vertical one of the wave that it scatters.
    const turn = (ratio * sea.steepness) / sea.height;
    const square = 1 - (cosine + turn) ** 2;
    // Each wave stands for a band, across which a grazing one's zero is spread.
    const size = (square ** 2 + (0.05 * turn) ** 2) ** 0.25;
    const rise = square > 0 ? real(size) : { re: 0, im: size };
    const coupled = quotient(minus(excess, real(cosine * turn)), plus(rise, impedance));
    const term = plus(
      minus(scaled(coupled, (cosine + turn) * turn), scaled(rise, cosine * turn)),
      scaled(impedance, turn ** 2 / 2),
    );
    sum = plus(sum, scaled(term, share));
  }
  // Where the sea shadows itself, the steep faces that make most of it lie in the dark.
  const { gain } = gainAt(2 * sea.height * Math.sin(grazing), clamp(depthOf(sea), 0, DEEPEST));
  return scaled(sum, sea.height ** 2 * Math.min(1, squaredMagnitude(gain)) ** 2);
}
