// What the phase sum leaves out of the mirror, to second order in the heights. It is the small perturbation series
// (Rice, 1951) for a wall with ∂u/∂n + ikη·u = 0. Wavenumbers are in units of k, and heights in units of 1/k.
import {
  minus,
  plus,
  product,
  quotient,
  radians,
  real,
  scaled,
  squaredMagnitude,
  squareRoot,
  type Complex,
} from '../../base/numbers.ts';

/** About an octave of a surface's spectrum. `along` and `across` are its wavenumbers in the plane of incidence and out of it. */
export interface Band {
  variance: number;
  along: number;
  across: number;
}

/** A soft wall's is infinite. This is as good, and keeps enough digits. */
export const SOFT_IMPEDANCE: Complex = real(1e5);

/** Each band is taken at these multiples of its wavenumber, forward and backward. */
const NODES = [0.74, 0.88, 1.05, 1.25].flatMap((node) => [node, -node]);

export function flatReflection(impedance: Complex, grazing: number): Complex {
  const sine = real(Math.sin(radians(grazing)));
  return quotient(minus(sine, impedance), plus(sine, impedance));
}

/** The change in the mean reflection, less the sum's own change of −g/2·Γ. */
export function mirrorCorrection(bands: Band[], impedance: Complex, grazing: number): Complex {
  const sine = Math.sin(radians(grazing));
  const cosine = Math.cos(radians(grazing));
  const level = minus(product(impedance, impedance), real(sine * sine));
  let sum = real(0);
  for (const { variance, along, across } of bands) {
    for (const node of NODES) {
      const squared = node * node * (along * along + across * across);
      const shift = 2 * cosine * node * along + squared;
      const coupling = plus(level, real(cosine * node * along));
      const rise = plus(squareRoot(real(sine * sine - shift)), impedance);
      // A wave that runs along a hard wall is a pole. A band is wider than that, so its edge is blunted.
      const blunted = scaled(rise, Math.max(1, Math.sqrt((0.05 * Math.abs(shift)) / squaredMagnitude(rise))));
      const exact = minus(
        product(impedance, minus(coupling, real(squared / 2))),
        quotient(product(coupling, coupling), blunted),
      );
      sum = plus(sum, scaled(minus(exact, scaled(level, sine)), variance / NODES.length));
    }
  }
  const wall = plus(real(sine), impedance);
  return quotient(scaled(sum, 2 * sine), product(wall, wall));
}
