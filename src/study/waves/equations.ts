// The boundary integral equation of each kind of wall, as x/2 − ∫x = b. Lengths are in wavelengths, N is (−∇h, 1),
// and vectors are real then imaginary. A facet's own term is the correction that makes the plain sum accurate.
import { WAVE_PARTS, type PairKernel } from '../../backend/wave-sums.ts';
import { complexAt, minus, plus, product, real, scaled, TAU, type Complex } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import type { Wall } from '../setup/walls.ts';
import { normalLength, type Facets } from './facets.ts';

const EULER_GAMMA = 0.5772156649015329;
/** −ζ(½) of the square lattice: what a sum of 1/R over it lacks of the integral. */
const LATTICE_SUM = 3.900265;

type Values = ArrayLike<number>;

export interface Equation {
  kernel: PairKernel;
  /** `beam` has the `Beam`'s parts at each facet. */
  rightSide(facets: Facets, beam: Values): Float64Array;
  strengths(facets: Facets, unknown: Float64Array): Float64Array;
  /** `sums` are the kernel's, of those strengths. */
  leftSide(facets: Facets, unknown: Float64Array, sums: Values): Float64Array;
  /** `WAVE_PARTS` for each facet: U and u·N, or 0 and the current J. */
  radiating(facets: Facets, unknown: Float64Array): Float64Array;
}

/** A vector of `parts` complex values for each facet. */
function tabulate(
  { heights }: Facets,
  parts: number,
  valueOf: (n: number, part: number) => Complex,
): Float64Array {
  const values = new Float64Array(2 * parts * heights.length);
  for (let n = 0, at = 0; n < heights.length; n++) {
    for (let part = 0; part < parts; part++) {
      const { re, im } = valueOf(n, part);
      values[at++] = re;
      values[at++] = im;
    }
  }
  return values;
}

function normalPart({ slopes }: Facets, n: number, axis: number): number {
  return axis === 2 ? 1 : -slopes[2 * n + axis];
}

/** A facet's own term, for either derivative of G. */
function ownDerivative({ dx, ny }: Grid, facets: Facets, n: number): number {
  if (ny === 1) return (dx * facets.xx[n]) / (2 * TAU * normalLength(facets, n) ** 2);
  return ((LATTICE_SUM * dx) / (8 * TAU)) * (facets.xx[n] + facets.yy[n]);
}

/** The unknown is U = N·∇u. */
function softEquation(grid: Grid): Equation {
  return {
    kernel: 'target-normal',
    rightSide: (facets, beam) =>
      tabulate(facets, 1, (n) =>
        [0, 1, 2]
          .map((axis) => scaled(complexAt(beam, WAVE_PARTS * n + 1 + axis), normalPart(facets, n, axis)))
          .reduce(plus),
      ),
    strengths: (_, unknown) => unknown,
    leftSide(facets, unknown, sums) {
      const left = new Float64Array(unknown.length);
      for (let at = 0; at < left.length; at += 2) {
        const own = 0.5 + ownDerivative(grid, facets, at / 2);
        left[at] = own * unknown[at] - sums[at];
        left[at + 1] = own * unknown[at + 1] - sums[at + 1];
      }
      return left;
    },
    radiating: (facets, unknown) =>
      tabulate(facets, WAVE_PARTS, (n, part) => (part === 0 ? complexAt(unknown, n) : real(0))),
  };
}

/** The unknown is u, and U = −ikη·|N|·u. With no η the wall is hard. */
function impedanceEquation(grid: Grid, impedance?: Complex): Equation {
  const ratio = product({ re: 0, im: -TAU }, impedance ?? real(0));
  const derivativeAt = (facets: Facets, unknown: Values, n: number): Complex =>
    scaled(product(ratio, complexAt(unknown, n)), normalLength(facets, n));
  const ownGreen = (facets: Facets, n: number): Complex => ({
    re: (-grid.dx * (Math.log((normalLength(facets, n) * grid.dx) / 2) + EULER_GAMMA)) / TAU,
    im: grid.dx / 4,
  });
  return {
    kernel: impedance ? 'both-layers' : 'source-normal',
    rightSide: (facets, beam) => tabulate(facets, 1, (n) => complexAt(beam, WAVE_PARTS * n)),
    strengths: (facets, unknown) =>
      impedance
        ? tabulate(facets, 2, (n, part) =>
            part === 0 ? complexAt(unknown, n) : scaled(derivativeAt(facets, unknown, n), -grid.dx),
          )
        : unknown,
    leftSide: (facets, unknown, sums) =>
      tabulate(facets, 1, (n) => {
        const hard = minus(
          scaled(complexAt(unknown, n), 0.5 - ownDerivative(grid, facets, n)),
          complexAt(sums, n),
        );
        return impedance ? plus(hard, product(ownGreen(facets, n), derivativeAt(facets, unknown, n))) : hard;
      }),
    radiating: (facets, unknown) =>
      tabulate(facets, WAVE_PARTS, (n, part) =>
        part === 0
          ? derivativeAt(facets, unknown, n)
          : scaled(complexAt(unknown, n), normalPart(facets, n, part - 1)),
      ),
  };
}

/** The magnetic-field equation. The unknowns are the x and y parts of J = N × H, which lies in the surface. */
function conductorEquation({ dx }: Grid): Equation {
  /** Part of N × the vector that starts at `first`. */
  const crossed = ({ slopes }: Facets, n: number, axis: number, values: Values, first: number): Complex =>
    scaled(
      plus(
        complexAt(values, first + 1 - axis),
        scaled(complexAt(values, first + 2), slopes[2 * n + 1 - axis]),
      ),
      2 * axis - 1,
    );
  const currentAt = ({ slopes }: Facets, unknown: Values, n: number, axis: number): Complex =>
    axis < 2
      ? complexAt(unknown, 2 * n + axis)
      : plus(
          scaled(complexAt(unknown, 2 * n), slopes[2 * n]),
          scaled(complexAt(unknown, 2 * n + 1), slopes[2 * n + 1]),
        );
  const own = (LATTICE_SUM * dx) / (8 * TAU);
  return {
    kernel: 'curl',
    rightSide: (facets, beam) =>
      tabulate(facets, 2, (n, axis) => crossed(facets, n, axis, beam, WAVE_PARTS * n)),
    strengths: (facets, unknown) => tabulate(facets, 3, (n, axis) => currentAt(facets, unknown, n, axis)),
    leftSide: (facets, unknown, sums) =>
      tabulate(facets, 2, (n, axis) => {
        const along = 0.5 - own * (1 - 2 * axis) * (facets.xx[n] - facets.yy[n]);
        const local = minus(
          scaled(complexAt(unknown, 2 * n + axis), along),
          scaled(complexAt(unknown, 2 * n + 1 - axis), 2 * own * facets.xy[n]),
        );
        return plus(local, crossed(facets, n, axis, sums, 3 * n));
      }),
    radiating: (facets, unknown) =>
      tabulate(facets, WAVE_PARTS, (n, part) =>
        part === 0 ? real(0) : currentAt(facets, unknown, n, part - 1),
      ),
  };
}

export function equationOf(wall: Wall, grid: Grid): Equation {
  if (wall.kind === 'soft') return softEquation(grid);
  if (wall.kind === 'conductor') return conductorEquation(grid);
  return impedanceEquation(grid, wall.kind === 'lossy' ? wall.impedance : undefined);
}
