// The named spectra. The CPU tabulates whichever is chosen, so no shader knows one from another.
import { TAU } from '../../base/numbers.ts';
import { seaShape, type SeaName } from './seas.ts';
import type { SpectrumShape } from './spectrum-shape.ts';
import { twinSpectrum, type Mixing } from './twin-spectrum.ts';

/** The parameters that choose and shape a spectrum. */
export interface SpectrumSettings {
  spectrum: SpectrumName;
  hurst?: number;
  /** In m/s, for Elfouhaily's sea. */
  wind?: number;
  /** For a twin. */
  mixing?: Mixing;
  /** Multiplies the correlation length along `direction`, in degrees from +x. */
  anisotropy: number;
  direction: number;
}

/** (1 + κ²ℓ²)^−(1+H). At H = ½ the autocorrelation is e^{−r/ℓ}. */
function powerLaw(hurst: number): SpectrumShape {
  return {
    power: (along, across) => Math.exp(-(1 + hurst) * Math.log1p(along * along + across * across)),
    section: (along) => Math.exp(-(0.5 + hurst) * Math.log1p(along * along)),
    reach: (floor) => floor ** (-0.5 / (1 + hurst)),
  };
}

/** ℓ is 1/κp, and the power integrates to 1. A profile is long-crested, so it has the whole of S. */
function sea(spectrum: SeaName, wind?: number): SpectrumShape {
  const { density, spreading } = seaShape({ spectrum, wind });
  return {
    power: (along, across) => {
      const square = along * along + across * across;
      if (square === 0) return 0;
      const ratio = Math.sqrt(square);
      return (density(ratio) * (1 + spreading(ratio) * ((2 * along * along) / square - 1))) / (TAU * ratio);
    },
    section: (along) => density(Math.abs(along)) / 2,
    // Ripples hold little height, but they are what backscatter sees.
    reach: () => Infinity,
  };
}

export const SPECTRA = {
  gaussian: (): SpectrumShape => ({
    power: (along, across) => Math.exp(-(along * along + across * across) / 4),
    section: (along) => Math.exp(-(along * along) / 4),
    reach: (floor) => 2 * Math.sqrt(-Math.log(floor)),
    shortRange: (along, across) => Math.exp(-(along * along + across * across)),
  }),
  exponential: (): SpectrumShape => powerLaw(0.5),
  'power-law': ({ hurst }: SpectrumSettings): SpectrumShape => powerLaw(hurst!),
  'pierson-moskowitz': (): SpectrumShape => sea('pierson-moskowitz'),
  jonswap: (): SpectrumShape => sea('jonswap'),
  elfouhaily: ({ wind }: SpectrumSettings): SpectrumShape => sea('elfouhaily', wind),
  twin: twinSpectrum,
};

export type SpectrumName = keyof typeof SPECTRA;
export const SPECTRUM_NAMES = Object.keys(SPECTRA) as SpectrumName[];

export function shapeOfSpectrum(settings: SpectrumSettings): SpectrumShape {
  return SPECTRA[settings.spectrum](settings);
}
