// Where the air lies on a picture. Lengths are in wavelengths.
import type { AirGrid } from '../../../backend/wave-sums.ts';
import { radians, TAU } from '../../../base/numbers.ts';

/** Up to this stretch, it is better to crop the air and keep the picture to scale. */
const LEAST_STRETCH = 1.8;

export interface Framing {
  /** Pixels in a wavelength, across and up. */
  across: number;
  up: number;
  /** The pixel of the patch's centre on the mean plane. */
  centre: number;
  level: number;
  /** The radians that the drawn carrier turns from one pixel to the next. */
  carrier: number;
}

/**
 * The air fills `width` pixels, and those above `level`. Where heights are stretched by s, a carrier s² times longer
 * than the true one leaves the crests square to the beam, and as far apart in height as they truly are.
 */
export function framingOf(air: AirGrid, grazing: number, width: number, level: number): Framing {
  const length = (air.nx - 1) * air.dx;
  let [across, up] = [width / length, level / (air.z + (air.nz - 1) * air.dz)];
  if (up < LEAST_STRETCH * across) across = up = Math.max(across, up);
  return {
    across,
    up,
    centre: width / 2 - (air.x + length / 2) * across,
    level,
    carrier: (TAU * Math.cos(radians(grazing)) * across) / up ** 2,
  };
}
