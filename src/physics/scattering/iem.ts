// The integral equation model of Fung, Li and Chen (1992): backscatter from normal heights, in closed form.
import {
  conjugate,
  decibelsOrNull,
  minus,
  plus,
  product,
  quotient,
  radians,
  real,
  scaled,
  squaredMagnitude,
  TAU,
} from '../../base/numbers.ts';
import type { LossyBoundary } from '../material/boundary.ts';
import { fresnel } from '../material/fresnel.ts';
import type { SpectrumSettings } from '../surface/spectra.ts';
import type { Geometry } from './geometry.ts';

/** Wn/ℓ², the spectrum of the autocorrelation's n-th power, at (κℓ)². */
const POWER_SPECTRA: Record<string, ((n: number, squared: number) => number) | undefined> = {
  gaussian: (n, squared) => Math.exp(-squared / (4 * n)) / (2 * n),
  exponential: (n, squared) => (1 + squared / n ** 2) ** -1.5 / n ** 2,
};

/** Lengths are in metres. */
export interface IemSurface {
  spectrum: string;
  rmsHeight: number;
  correlationLength: number;
  /** √g, and the series that is taken at it. */
  roughness: number;
  series: RoughnessSeries;
}

/** D(g) = 2k²·e^{−g}·Σ gⁿ/n!·Wn. It is the σ⁰ of backscatter for a factor of 1/sin ψ. */
export type RoughnessSeries = (g: number) => number;

/** For the spectra whose Wn have a closed form. */
export function closedSeries(
  { spectrum, anisotropy, direction }: SpectrumSettings,
  correlationLength: number,
  { wavelength, grazing }: Geometry,
): RoughnessSeries | undefined {
  const powerSpectrum = POWER_SPECTRA[spectrum];
  if (!powerSpectrum) return undefined;
  const length = (TAU * correlationLength) / wavelength;
  const stretch = Math.hypot(anisotropy * Math.cos(radians(direction)), Math.sin(radians(direction)));
  const squared = (2 * Math.cos(radians(grazing)) * length * stretch) ** 2;
  return (g) => {
    // Poisson's weights, outward from the largest and then normalised, since e^{−g} alone may underflow.
    const [mode, reach] = [Math.floor(g), Math.ceil(200 + 40 * Math.sqrt(g))];
    let [sum, total] = [0, 0];
    const add = (n: number, weight: number): void => {
      total += weight;
      if (n > 0) sum += weight * powerSpectrum(n, squared);
    };
    for (let n = mode, weight = 1; n < mode + reach; weight *= g / ++n) add(n, weight);
    for (let n = mode, weight = 1; n > Math.max(0, mode - reach); n--) add(n - 1, (weight *= n / g));
    return (2 * anisotropy * length ** 2 * sum) / total;
  };
}

/** σ⁰. Squaring the model's bracket leaves three sums of one kind, at g, g/2 and g/4. */
function crossSection(boundary: LossyBoundary, grazing: number, g: number, series: RoughnessSeries): number {
  const { permittivity, channel } = boundary;
  const sine = Math.sin(radians(grazing));
  const cosine = Math.cos(radians(grazing));
  const reflection = fresnel(permittivity, channel === 'hh' ? 'h' : 'v', radians(grazing));
  const contrast = minus(permittivity, real(1));
  const transmission = plus(real(1), reflection);
  // 1 − 1/ε + (ε − c² − ε·s²)/(ε·s)² is (ε − 1)(ε·s² + c²)/(ε·s)².
  const tilted = plus(scaled(permittivity, sine ** 2), real(cosine ** 2));
  const ofV = product(contrast, quotient(tilted, product(permittivity, permittivity)));
  const coupling = product(product(transmission, transmission), channel === 'hh' ? contrast : ofV);
  const complementary = scaled(coupling, cosine ** 2 / sine ** 3);
  const direct = scaled(reflection, 1 / sine);
  const mixed = product(direct, conjugate(complementary)).re * series(g / 2);
  return (
    squaredMagnitude(direct) * series(g) +
    Math.exp(-g / 4) * (mixed + (squaredMagnitude(complementary) * series(g / 4)) / 4)
  );
}

/** σ⁰ in dB, which is null unless the model `holds`. `height` is kσ, and `product` is kσ·kℓ. */
export type Iem = { db: number | null; holds: boolean; height: number; product: number; mostProduct: number };

/**
 * In hh or vv. The model holds for kσ < 3 and kσ·kℓ < √|ε|. Fung (1994) allows an exponential autocorrelation more of
 * the second, and it is given a fifth more here.
 */
export function iemBackscatter(surface: IemSurface, boundary: LossyBoundary, geometry: Geometry): Iem {
  const { spectrum, rmsHeight, roughness, correlationLength, series } = surface;
  const height = (TAU * rmsHeight) / geometry.wavelength;
  const both = (height * TAU * correlationLength) / geometry.wavelength;
  const mostProduct =
    (spectrum === 'exponential' ? 1.2 : 1) * squaredMagnitude(boundary.permittivity) ** 0.25;
  const holds = height < 3 && both < mostProduct;
  const db = holds ? decibelsOrNull(crossSection(boundary, geometry.grazing, roughness ** 2, series)) : null;
  return { db, holds, height, product: both, mostProduct };
}
