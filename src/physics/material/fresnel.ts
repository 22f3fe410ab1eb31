import { product, scaled, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import type { Polarization } from '../radio/choices.ts';

function squareRoot({ re, im }: Complex): Complex {
  const [size, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
  return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
}

/** Γ of a smooth surface, at a grazing angle above 0 in radians. No permittivity means a perfect conductor. */
export function fresnel(permittivity: Complex | null, polarization: Polarization, grazing: number): Complex {
  if (!permittivity) return { re: polarization === 'h' ? -1 : 1, im: 0 };
  const sine = Math.sin(grazing);
  // ε − cos²ψ, in a form that keeps a low angle's digits.
  const below = squareRoot({ re: permittivity.re - 1 + sine * sine, im: permittivity.im });
  const above = polarization === 'h' ? { re: sine, im: 0 } : scaled(permittivity, sine);
  const difference = { re: above.re - below.re, im: above.im - below.im };
  const conjugateSum = { re: above.re + below.re, im: -(above.im + below.im) };
  return scaled(product(difference, conjugateSum), 1 / squaredMagnitude(conjugateSum));
}
