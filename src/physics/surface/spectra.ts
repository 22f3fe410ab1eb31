// The named spectra. The CPU tabulates whichever is chosen, so no shader knows one from another.
import { twinSpectrum, type Mixing } from './twin-spectrum.ts';

/** The parameters that choose and shape a spectrum. */
export interface SpectrumSettings {
  spectrum: SpectrumName;
  hurst?: number;
  /** For a twin. */
  mixing?: Mixing;
  /** Multiplies the correlation length along `direction`, in degrees from +x. */
  anisotropy: number;
  direction: number;
}

/** A spectrum as a function of κℓ, the wavenumber times the correlation length. */
export interface SpectrumShape {
  /** Relative to the peak's, at κℓ along and across the grain. It must be the same at −κ as at κ. */
  power: (along: number, across: number) => number;
  /** The κℓ beyond which the power stays under `floor`. */
  reach: (floor: number) => number;
  /** Whether the autocorrelation is nil beyond six lengths, which lets theory work on a smaller grid. */
  isShortRange: boolean;
}

/** (1 + κ²ℓ²)^−(1+H). At H = ½ the autocorrelation is e^{−r/ℓ}. */
function powerLaw(hurst: number): SpectrumShape {
  return {
    power: (along, across) => Math.exp(-(1 + hurst) * Math.log1p(along * along + across * across)),
    reach: (floor) => floor ** (-0.5 / (1 + hurst)),
    isShortRange: false,
  };
}

export const SPECTRA = {
  // The autocorrelation is e^{−r²/ℓ²}.
  gaussian: (): SpectrumShape => ({
    power: (along, across) => Math.exp(-(along * along + across * across) / 4),
    reach: (floor) => 2 * Math.sqrt(-Math.log(floor)),
    isShortRange: true,
  }),
  exponential: (): SpectrumShape => powerLaw(0.5),
  'power-law': ({ hurst }: SpectrumSettings): SpectrumShape => powerLaw(hurst!),
  twin: ({ mixing }: SpectrumSettings): SpectrumShape => twinSpectrum(mixing!),
};

export type SpectrumName = keyof typeof SPECTRA;
export const SPECTRUM_NAMES = Object.keys(SPECTRA) as SpectrumName[];

export function shapeOfSpectrum(settings: SpectrumSettings): SpectrumShape {
  return SPECTRA[settings.spectrum](settings);
}
