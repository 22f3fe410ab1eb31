// The joint statistics of the heights at two points. Once V₁ and V₂ are known, h₁ − h₂ is normal with
// variance (√V₁ − √V₂)² + 2√(V₁V₂)·(1 − ρA), so each statistic is an average over the two-point
// Rayleigh density of B.
import { clamp } from '../../base/numbers.ts';
import { scaledBesselI0 } from '../math/bessel.ts';
import { baseScale } from './base-scale.ts';

/** Below this, 1 − ρ is rounding noise. */
const LEAST_DEFICIT = 1e-14;

/** The nodes end where the density is under `LEAST_WEIGHT`: at ln(B₁/B₂) = 14, and ln(B₁² + B₂²) = −26 and 4.2. */
const NODE_RANGE = { logRatio: 14, logSquare: { from: -26, to: 4.2 } };
const LEAST_WEIGHT = 1e-13;

/** Quadrature nodes over (B₁, B₂), for one shape and one value of 1 − ρB². */
export class BasePairs {
  private readonly weights: number[] = [];
  private readonly gaps: number[] = [];
  private readonly products: number[] = [];

  /** `largestG` is the largest g that the nodes must resolve. */
  constructor(shape: number, baseDeficit: number, largestG: number) {
    if (shape === Infinity) this.add(1, 1, 1);
    else this.fill(shape, clamp(baseDeficit, LEAST_DEFICIT, 1), largestG);
  }

  /** The mean of f over the variance of h₁ − h₂, in units of σ². `slopeDeficit` is 1 − ρA. */
  average(slopeDeficit: number, f: (variance: number) => number): number {
    let [sum, total] = [0, 0];
    for (let n = 0; n < this.weights.length; n++) {
      sum += this.weights[n] * f(this.gaps[n] + this.products[n] * slopeDeficit);
      total += this.weights[n];
    }
    return sum / total;
  }

  /** χ₂ = ⟨e^{−i·vz·(h₁ − h₂)}⟩. */
  characteristic(g: number, slopeDeficit: number): number {
    return this.average(slopeDeficit, (variance) => Math.exp((-g * variance) / 2));
  }

  /** χ₂ − 1, which keeps its digits however small g is. */
  characteristicLessOne(g: number, slopeDeficit: number): number {
    return this.average(slopeDeficit, (variance) => Math.expm1((-g * variance) / 2));
  }

  private add(weight: number, first: number, second: number): void {
    this.weights.push(weight);
    this.gaps.push((first - second) ** 2);
    this.products.push(2 * first * second);
  }

  /**
   * The trapezoid rule in ln(B₁² + B₂²) and in a sinh map of ln(B₁/B₂). The map crowds the nodes along
   * B₁ = B₂, where the integrand narrows as ρB nears 1 or as g grows.
   */
  private fill(shape: number, deficit: number, largestG: number): void {
    const scale = baseScale(shape);
    const correlation = Math.sqrt(1 - deficit);
    const width = Math.min(Math.sqrt(deficit), (2 * Math.min(1, shape)) / Math.sqrt(1 + largestG)) / 2;
    const { from, to } = NODE_RANGE.logSquare;
    // These steps keep χ₂ within 10⁻⁴ of its closed form. A small shape needs finer ones.
    const [ratioStep, radiusStep] = [0.25, 0.6 * Math.min(1, Math.sqrt(shape))];
    for (let t = ratioStep / 2; width * Math.sinh(t) < NODE_RANGE.logRatio; t += ratioStep) {
      const logRatio = width * Math.sinh(t);
      const spread = (2 * Math.sinh(logRatio / 2) ** 2 + deficit / (1 + correlation)) / Math.cosh(logRatio);
      for (let logSquare = to; logSquare > from; logSquare -= radiusStep) {
        const square = Math.exp(logSquare);
        const product = square / (2 * Math.cosh(logRatio));
        const bound =
          ((width * Math.cosh(t) * product ** 2) / deficit) * Math.exp((-square * spread) / (2 * deficit));
        const weight = bound < LEAST_WEIGHT ? 0 : bound * scaledBesselI0((correlation * product) / deficit);
        if (weight > LEAST_WEIGHT)
          this.add(weight, scale(product * Math.exp(logRatio)), scale(product * Math.exp(-logRatio)));
      }
    }
  }
}

/** Lagrange interpolation through 6 points this far apart. Divisor k is the product of k − j over j ≠ k. */
const LATTICE_STEP = 0.16;
const STENCIL = 6;
const STENCIL_DIVISORS = [-120, 24, -12, 12, -24, 120];

function lagrangeWeights(position: number, into: Float64Array): void {
  for (let k = 0, product = 1; k < STENCIL; product *= position - k, k++)
    into[k] = product / STENCIL_DIVISORS[k];
  for (let k = STENCIL - 1, product = 1; k >= 0; product *= position - k, k--) into[k] *= product;
}

/**
 * χ₂ − χ² as a function of (ρA, ρB), for each g up to `largestG`. A grid has too many lags to integrate
 * each one, so values are interpolated on a lattice in ln(1 − ρA) and ln(1 − ρB²), filled where it is used.
 */
export function twoPointCovariance(
  shape: number,
  largestG: number,
): (g: number) => (rhoA: number, rhoB: number) => number {
  if (shape === Infinity) return (g) => (rhoA) => Math.expm1(-g * Math.max(0, 1 - rhoA)) - Math.expm1(-g);
  const pairs: BasePairs[] = [];
  const positionOf = (deficit: number): number => -Math.log(Math.max(LEAST_DEFICIT, deficit)) / LATTICE_STEP;
  // ρA may be negative, which puts it before the lattice's origin.
  const margin = 10;
  const side = Math.ceil(positionOf(0)) + 2 * margin;
  const [alongA, alongB] = [new Float64Array(STENCIL), new Float64Array(STENCIL)];

  return (g) => {
    const lattice = new Float64Array(side * side).fill(NaN);
    const node = (a: number, b: number): number => {
      const at = b * side + a + margin;
      if (Number.isNaN(lattice[at])) {
        pairs[b] ??= new BasePairs(shape, Math.exp(-b * LATTICE_STEP), largestG);
        const deficit = Math.exp(-a * LATTICE_STEP);
        // Only differences are used, so the lattice may hold whichever of χ₂ and χ₂ − 1 is the smaller.
        lattice[at] =
          g < 1 ? pairs[b].characteristicLessOne(g, deficit) : pairs[b].characteristic(g, deficit);
      }
      return lattice[at];
    };
    // The lattice's own χ², so that far lags cancel exactly.
    const uncorrelated = node(0, 0);
    return (rhoA, rhoB) => {
      const [a, b] = [positionOf(1 - rhoA), positionOf(1 - rhoB * rhoB)];
      const [firstA, firstB] = [Math.floor(a) - 2, Math.max(0, Math.floor(b) - 2)];
      lagrangeWeights(a - firstA, alongA);
      lagrangeWeights(b - firstB, alongB);
      let sum = 0;
      for (let j = 0; j < STENCIL; j++) {
        for (let i = 0; i < STENCIL; i++) sum += alongA[i] * alongB[j] * node(firstA + i, firstB + j);
      }
      return sum - uncorrelated;
    };
  };
}
