import type { GridSize } from '../../physics/math/grid.ts';
import type { Motion } from '../../physics/surface/motion.ts';
import { spectralBand, totalPower, type Spectrum } from '../../physics/surface/spectrum.ts';
import type { Compute } from '../runtime/compute.ts';
import { storedLength } from './fft.ts';

/** Leaving out power below this share of the peak's moves a height by about 10⁻⁷ σ: f32 rounding. */
const BAND_FLOOR = 1e-14;

export interface NoiseLayers {
  spectrum: Spectrum;
  seed: number;
  /** Layer n draws on stream firstStream + 2n. */
  firstStream: number;
  layers: number;
  motion?: Motion;
}

export function storedBand(spectrum: Spectrum): GridSize {
  const band = spectralBand(spectrum, BAND_FLOOR);
  return { nx: storedLength(spectrum.nx, band.x), ny: storedLength(spectrum.ny, band.y) };
}

export function noise(
  compute: Compute,
  { spectrum, seed, firstStream, layers, motion }: NoiseLayers,
  into: GPUBuffer,
  { nx, ny }: GridSize = storedBand(spectrum),
  transposed: boolean = false,
): void {
  compute.dispatch({
    shader: 'noise',
    constants: { MOVING: motion !== undefined, TRANSPOSED: transposed },
    params: {
      ...spectrum,
      widthBits: Math.log2(nx),
      heightBits: Math.log2(ny),
      seed,
      firstStream,
      // Beyond this every phase is rounding noise anyway, and its square would overflow f32.
      motion: [motion?.x ?? 0, motion?.y ?? 0].map((square) => Math.min(square, 1e14)),
      normalisation: 1 / Math.sqrt(totalPower(spectrum)),
    },
    bindings: [into],
    size: layers * nx * ny,
  });
}
