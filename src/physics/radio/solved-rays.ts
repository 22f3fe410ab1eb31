// The direct ray, the one that a mirror reflects, and Norton's (1937) surface wave.
import {
  magnitude,
  minus,
  plus,
  product,
  quotient,
  real,
  rotated,
  scaled,
  squareRoot,
  TAU,
  type Complex,
} from '../../base/numbers.ts';
import { faddeeva } from '../math/faddeeva.ts';
import type { MeanField, Mirror } from './mean-field.ts';
import { reflectionOf, type RadioPath, type Reflection } from './propagation.ts';
import { fockScales } from './residue-series.ts';

/** The reflection of a point source's wave, which near the surface is not a plane wave's. */
function sphericalCoefficient(impedance: Complex | undefined, sine: number, phase: number): Complex {
  if (!impedance) return real(-1);
  const sum = plus(real(sine), impedance);
  const root = rotated(real(Math.sqrt(phase / 2)), Math.PI / 4);
  const ground = product(product(root, faddeeva(product(root, sum))), impedance);
  return plus(real(1), product({ re: 0, im: 2 * Math.sqrt(Math.PI) }, ground));
}

/** The mirror's e^{−2ik·h·sin ψ}, averaged over the angles in the first Fresnel zone by the saddle-point rule. */
function mirrorFactor(
  { sine, height, heightRate }: Mirror,
  k: number,
  raySine: number,
  spread: number,
): Complex {
  const toExponent = { re: 0, im: -2 * k };
  const zone = { re: 0, im: k * spread };
  const offset = sine - raySine;
  const slope = minus(product(toExponent, plus(height, scaled(heightRate, sine))), scaled(zone, offset));
  const width = minus(zone, product(toExponent, scaled(heightRate, 2)));
  const shift = scaled(minus(quotient(product(slope, slope), width), scaled(zone, offset ** 2)), 0.5);
  const plane = scaled(product(toExponent, height), sine);
  const exponent = plus(plane, shift);
  // The rule fails where it would undo most of the loss, which is then so great that nothing is left.
  const loss = Math.min(exponent.re, plane.re / 4);
  return product(rotated(real(Math.exp(loss)), exponent.im), squareRoot(quotient(zone, width)));
}

/** The reflected wave over the direct one, less the phase of its longer path. */
export function reflectedShare(path: RadioPath, reflection: Reflection, mirror: Mirror): Complex {
  const { grazing, divergence, direct, pathDifference } = reflection;
  const k = TAU / path.wavelength;
  const sine = Math.sin(grazing);
  const length = direct + pathDifference;
  const coefficient = sphericalCoefficient(mirror.impedance, sine, k * length);
  const spread = (length * divergence ** 2) / Math.max(0.01, 1 - sine * sine);
  return scaled(product(coefficient, mirrorFactor(mirror, k, sine, spread)), (divergence * direct) / length);
}

/** The rays of a path, and how far the earth's diffraction may move a field of that size. */
export interface Rays {
  reflection: Reflection;
  doubtAt: (amplitude: number) => number;
}

/** Rays hold well above Fock's angle. Under it, they hold on a path so short that its earth is as good as flat. */
export function raysOf(path: RadioPath): Rays | null {
  const reflection = reflectionOf(path);
  if (path.earthRadius === Infinity) return { reflection: reflection!, doubtAt: () => 0 };
  const { angle, length, height } = fockScales(path);
  const steepness = (reflection?.grazing ?? 0) / angle;
  const aloft = (0.3 / steepness + path.rmsHeight / height) / steepness ** 2;
  const x = path.range / length;
  const flat = reflectionOf({ ...path, earthRadius: Infinity })!;
  const bulge = (x * Math.min(path.txHeight, path.rxHeight) * Math.min(1, flat.delay)) / height;
  const ifFlat = (amplitude: number): number => amplitude * x ** 1.5 + bulge;
  if (ifFlat(1) < Math.min(0.1, aloft)) return { reflection: flat, doubtAt: ifFlat };
  return reflection && { reflection, doubtAt: () => aloft };
}

export function raysField(path: RadioPath, { reflection, doubtAt }: Rays, mirror: Mirror): MeanField {
  const field = plus(real(1), rotated(reflectedShare(path, reflection, mirror), reflection.delay));
  return { field, doubt: doubtAt(magnitude(field)) };
}
