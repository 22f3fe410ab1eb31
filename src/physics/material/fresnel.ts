import { minus, plus, quotient, real, scaled, squareRoot, type Complex } from '../../base/numbers.ts';
import type { Polarization } from '../radio/choices.ts';

/** q = √(ε − cos²ψ), the vertical wavenumber under the surface over k. This form keeps a low angle's digits. */
export function refractedSine(permittivity: Complex, sine: number): Complex {
  return squareRoot({ re: permittivity.re - 1 + sine * sine, im: permittivity.im });
}

/** Γ of a smooth surface, at a grazing angle above 0 in radians. No permittivity means a perfect conductor. */
export function fresnel(permittivity: Complex | null, polarization: Polarization, grazing: number): Complex {
  if (!permittivity) return real(polarization === 'h' ? -1 : 1);
  const sine = Math.sin(grazing);
  const below = refractedSine(permittivity, sine);
  const above = polarization === 'h' ? real(sine) : scaled(permittivity, sine);
  return quotient(minus(above, below), plus(above, below));
}
