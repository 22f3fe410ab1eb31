// var S = Σ W(lag)·[χ₂(lag) − χ²]·cos(v·lag)/(Σw)², where W is the autocorrelation of the weights.
import { LIMITS } from '../../base/limits.ts';
import { TAU } from '../../base/numbers.ts';
import { indexGroups, memoized } from '../../base/objects.ts';
import { angleWithin, chebyshevWeight, nodeWithin } from '../../physics/math/chebyshev.ts';
import type { PhaseTerm } from '../../physics/scattering/geometry.ts';
import { axisWeights, taperOf, type Illumination } from '../../physics/scattering/illumination.ts';
import { skyDirection, skyRange, type Sky } from '../../physics/scattering/sky.ts';
import { lawOf } from '../../physics/surface/height-models.ts';
import type { Recipe } from '../../physics/surface/recipe.ts';
import { inverseFft } from '../../reference/fft.ts';
import { lagsOf, type Lags } from '../validity/lags.ts';

/** Interpolation in g errs by a share of the largest value, so it spans no more than this ratio at a time. */
const BAND_RATIO = 1e3;

/** The most directions whose phasors are kept: 70 MB at 4096². A longer profile keeps fewer. */
const KEPT_PHASORS = 1024;

type Phasors = Record<'re' | 'im', Float64Array>;
type Lateral = Pick<PhaseTerm, 'turnsX' | 'turnsY'>;

/**
 * W/(Σw)² along one axis, for lags from 0 to `count`. The product of two Gaussians is a third, centred on the
 * samples that overlap, so each lag's sum is that of the lag two further on, and two more terms.
 */
function weightAutocorrelation(illumination: Illumination, count: number): Float64Array {
  const taper = taperOf(illumination, count);
  const total = axisWeights(illumination, count).reduce((sum, weight) => sum + weight);
  const falloff = (lag: number): number => Math.exp(-((taper * lag) ** 2) / 2);
  const sums = new Float64Array(count + 1);
  sums[count - 1] = 1;
  for (let lag = count - 2; lag >= 0; lag--) sums[lag] = sums[lag + 2] + 2 * falloff(count - lag - 1);
  return sums.map((sum, lag) => (falloff(lag) * sum) / total ** 2);
}

/** W·e^{i·v·lag} for each periodic lag. The surface wraps and W does not, so lags n and n − count both count. */
function foldedPhasors(autocorrelation: Float64Array, turns: number, lags: number): Phasors {
  const count = autocorrelation.length - 1;
  const fold = (part: (angle: number) => number): Float64Array =>
    new Float64Array(lags).map(
      (_, lag) =>
        autocorrelation[lag] * part(TAU * turns * lag) +
        autocorrelation[count - lag] * part(TAU * turns * (lag - count)),
    );
  return { re: fold(Math.cos), im: fold(Math.sin) };
}

/** Values of g at which to find var S, and each one's weight at any g in between. It is smooth in ln g. */
function nodesInG(
  least: number,
  most: number,
): { nodes: number[]; weight: (node: number, g: number) => number } {
  const [low, high] = [Math.log(least), Math.log(most)];
  // Chebyshev nodes: 7, and 3.5 more for each factor of e in g.
  const count = Math.ceil(7 + 3.5 * (high - low));
  return {
    nodes: Array.from({ length: count }, (_, node) => Math.exp(nodeWithin(node, count, low, high))),
    weight: (node, g) => chebyshevWeight(node, count, angleWithin(Math.log(g), low, high)),
  };
}

function dot(weights: Float64Array, values: Float64Array, first: number): number {
  let sum = 0;
  for (let n = 0; n < weights.length; n++) sum += weights[n] * values[first + n];
  return sum;
}

/** `dot` for each run of `values`. Four at a time, since one sum alone waits on each addition. */
function dots(weights: Float64Array, values: Float64Array): Float64Array {
  const { length } = weights;
  const sums = new Float64Array(values.length / length);
  let run = 0;
  for (; run + 4 <= sums.length; run += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let n = 0, at = run * length; n < length; n++, at++) {
      const weight = weights[n];
      a += weight * values[at];
      b += weight * values[at + length];
      c += weight * values[at + 2 * length];
      d += weight * values[at + 3 * length];
    }
    sums.set([a, b, c, d], run);
  }
  for (; run < sums.length; run++) sums[run] = dot(weights, values, run * length);
  return sums;
}

function gOf(turnsZ: number): number {
  return Math.max(1e-30, (TAU * turnsZ) ** 2);
}

export class IncoherentTheory {
  private readonly lags: Lags;
  private readonly alongX: Float64Array;
  private readonly alongY: Float64Array;
  /** How many lags from 0 up hold any correlation, along x and along y. */
  private readonly reach: number[];
  private readonly phasorsX: (turns: number) => Phasors;
  private readonly phasorsY = memoized(
    (turns: number) => foldedPhasors(this.alongY, turns, this.reach[1]),
    KEPT_PHASORS,
  );

  constructor(
    private readonly recipe: Recipe,
    illumination: Illumination,
  ) {
    this.lags = lagsOf(recipe);
    this.reach = [this.lags.x, this.lags.y].map(
      (lags) => 1 + lags.reduce((most, lag) => Math.max(most, Math.abs(lag)), 0),
    );
    this.alongX = weightAutocorrelation(illumination, recipe.nx);
    this.alongY = weightAutocorrelation(illumination, recipe.ny);
    const kept = Math.ceil(KEPT_PHASORS * Math.min(1, LIMITS.portableSide / this.reach[0]));
    this.phasorsX = memoized((turns: number) => foldedPhasors(this.alongX, turns, this.reach[0]), kept);
  }

  /** var S for each term, whose heights are in units of σ. */
  variances(terms: PhaseTerm[]): number[] {
    const least = Math.min(...terms.map(({ turnsZ }) => gOf(turnsZ)));
    const bandOf = ({ turnsZ }: PhaseTerm): number =>
      Math.floor(Math.log(gOf(turnsZ) / least) / Math.log(BAND_RATIO));
    const variances = terms.map(() => 0);
    for (const members of indexGroups(terms, bandOf)) {
      const own = this.withinBand(members.map((n) => terms[n]));
      members.forEach((n, at) => (variances[n] = own[at]));
    }
    return variances;
  }

  /** var S for each bin of the sky, and NaN beyond the horizon. `heightUnit` is σ in wavelengths. */
  overSky(sky: Sky, heightUnit: number): Float64Array {
    const { nx, ny } = sky;
    const { low, high } = skyRange(sky);
    const { nodes, weight } = nodesInG(gOf(heightUnit * low), gOf(heightUnit * high));
    const covarianceAt = this.covariances(gOf(heightUnit * high));
    const alongX = foldedPhasors(this.alongX, 0, this.recipe.nx).re;
    const alongY = foldedPhasors(this.alongY, 0, this.recipe.ny).re;
    const gs = new Float64Array(nx * ny).map((_, bin) =>
      gOf(heightUnit * (sky.source.z + skyDirection(sky, bin).z)),
    );
    const variances = gs.map((g) => (Number.isNaN(g) ? NaN : 0));
    const values = new Float64Array(2 * nx * ny);
    nodes.forEach((g, node) => {
      values.fill(0);
      covarianceAt(g).forEach((covariance, n) => {
        const [i, j] = [this.lags.x[n] & (nx - 1), this.lags.y[n]];
        values[2 * (j * nx + i)] = covariance * alongX[i] * alongY[j];
      });
      inverseFft(values, sky);
      gs.forEach((own, bin) => own > 0 && (variances[bin] += weight(node, own) * values[2 * bin]));
    });
    return variances.map((variance) => Math.max(0, variance));
  }

  private withinBand(terms: PhaseTerm[]): number[] {
    const gs = terms.map(({ turnsZ }) => gOf(turnsZ));
    const distinct = [...new Set(gs)];
    const between = nodesInG(Math.min(...gs), Math.max(...gs));
    const interpolates = distinct.length > between.nodes.length;
    const covarianceAt = this.covariances(Math.max(...gs));
    const variances = terms.map(() => 0);
    (interpolates ? between.nodes : distinct).forEach((g, node) => {
      const sumToward = this.sumsOverLags(covarianceAt(g));
      terms.forEach(({ turnsX, turnsY }, n) => {
        const weight = interpolates ? between.weight(node, gs[n]) : Number(gs[n] === g);
        if (weight !== 0) variances[n] += weight * sumToward({ turnsX, turnsY });
      });
    });
    return variances.map((variance) => Math.max(0, variance));
  }

  /** χ₂ − χ² at each lag, doubled where the lag also stands for its mirror image. */
  private covariances(largestG: number): (g: number) => Float64Array {
    const { y, rhoA, rhoB } = this.lags;
    const { ny, law } = this.recipe;
    const forG = lawOf(law).covariance(largestG);
    return (g) => {
      const covariance = forG(g);
      const values = new Float64Array(rhoA.length);
      for (let n = 0, last = 0; n < values.length; n++) {
        if (n === 0 || rhoA[n] !== rhoA[n - 1] || rhoB[n] !== rhoB[n - 1])
          last = covariance(rhoA[n], rhoB[n]);
        values[n] = y[n] === 0 || 2 * y[n] === ny ? last : 2 * last;
      }
      return values;
    };
  }

  /**
   * The sum toward any direction. Lags x and −x are folded into a part that is even in x and one that is odd, which
   * is 0 unless the grain is oblique. Directions that share a turnsY share the sum along y.
   */
  private sumsOverLags(covariance: Float64Array): (toward: Lateral) => number {
    const { x, y } = this.lags;
    const [columns, rows] = this.reach;
    const [even, odd] = [new Float64Array(columns * rows), new Float64Array(columns * rows)];
    for (let n = 0; n < covariance.length; n++) {
      const at = Math.abs(x[n]) * rows + y[n];
      even[at] += covariance[n];
      odd[at] += Math.sign(x[n]) * covariance[n];
    }
    const isOblique = this.recipe.spectrumOfA.alongY !== 0;
    const alongY = memoized((turns: number) => {
      const { re, im } = this.phasorsY(turns);
      return { re: dots(re, even), im: isOblique ? dots(im, odd) : undefined };
    }, KEPT_PHASORS);
    return ({ turnsX, turnsY }) => {
      const [{ re, im }, sums] = [this.phasorsX(turnsX), alongY(turnsY)];
      return dot(re, sums.re, 0) - (sums.im ? dot(im, sums.im, 0) : 0);
    };
  }
}
