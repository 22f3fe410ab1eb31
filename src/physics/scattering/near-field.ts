// A source and a receiver at finite ranges. Lengths are in wavelengths, and ranges enter as their
// reciprocals, so that the far field is simply a curvature of 0.
import { radians } from '../../base/numbers.ts';
import type { Grid } from '../math/grid.ts';
import { towardReceiver, towardSource, type Geometry, type NearGeometry } from './geometry.ts';

/** Ranges are in metres, and the beam's full width at half power is in degrees. */
export interface Antennas {
  sourceRange?: number;
  receiverRange?: number;
  beamwidth?: number;
}

/** In wavelengths: nearer than this, an antenna's wave is no ray. */
export const NEAREST_RANGE = 10;
/** In rms heights: about one crest in a hundred is taller. */
export const CREST = 3;

/** The source's amplitude pattern √G is e^{−falloff·θ²}, θ radians off its axis. */
export function beamFalloff(beamwidth: number | undefined): number {
  return beamwidth === undefined ? 0 : (2 * Math.LN2) / radians(beamwidth) ** 2;
}

export function nearGeometry(
  antennas: Antennas,
  geometry: Geometry,
  grid: Grid,
  heightUnit: number,
): NearGeometry {
  const { wavelength } = geometry;
  return {
    source: towardSource(geometry),
    receiver: towardReceiver(geometry),
    sourceCurvature: wavelength / (antennas.sourceRange ?? Infinity),
    receiverCurvature: wavelength / (antennas.receiverRange ?? Infinity),
    beamFalloff: beamFalloff(antennas.beamwidth),
    scale: { x: grid.dx / wavelength, y: grid.dy / wavelength, z: heightUnit / wavelength },
  };
}
