import type { GridSize } from '../physics/geometry.ts';
import { spectralBand, totalPower, type Spectrum } from '../physics/spectrum.ts';
import type { Compute } from './compute.ts';
import { storedLength } from './fft.ts';

/** Leaving out power below this share of the peak's moves a height by about 10⁻⁷ σ: f32 rounding. */
const BAND_FLOOR = 1e-14;

export interface NoiseLayers {
  spectrum: Spectrum;
  seed: number;
  /** Layer n draws on stream firstStream + 2n. */
  firstStream: number;
  layers: number;
}

export function storedBand(spectrum: Spectrum): GridSize {
  const band = spectralBand(spectrum, BAND_FLOOR);
  return { nx: storedLength(spectrum.nx, band.x), ny: storedLength(spectrum.ny, band.y) };
}

export function noise(
  compute: Compute,
  { spectrum, seed, firstStream, layers }: NoiseLayers,
  into: GPUBuffer,
): void {
  const { nx, ny } = storedBand(spectrum);
  compute.dispatch({
    shader: 'noise',
    params: {
      ...spectrum,
      widthBits: Math.log2(nx),
      heightBits: Math.log2(ny),
      seed,
      firstStream,
      normalisation: 1 / Math.sqrt(totalPower(spectrum)),
    },
    bindings: [into],
    size: layers * nx * ny,
  });
}
