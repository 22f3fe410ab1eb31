/** A spectrum as a function of κℓ, the wavenumber times the correlation length. */
export interface SpectrumShape {
  /** Relative to the peak's, at κℓ along and across the grain. It must be the same at −κ as at κ. */
  power: (along: number, across: number) => number;
  /** The power of a profile. Without it, that of a section through the surface is found by integration. */
  section?: (along: number) => number;
  /** The κℓ beyond which the power stays under `floor`. */
  reach: (floor: number) => number;
  /** Whether the autocorrelation is nil beyond six lengths, which lets theory work on a smaller grid. */
  isShortRange: boolean;
}
