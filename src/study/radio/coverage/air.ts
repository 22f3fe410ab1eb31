// How high the air over a path must be marched, and how steep its waves may be.
import { clamp } from '../../../base/numbers.ts';
import { impedanceOf } from '../mirrors.ts';
import type { PathPoint } from '../plan.ts';
import { DUCT, type PathRequest } from '../request.ts';
import type { Air } from './column.ts';
import { STEEPEST_ANGLE } from './limits.ts';
import { rayAnglesTo } from './ray-angles.ts';

/** In radians. Near the source a rough surface scatters into the receiver from about this far down. */
const LEAST_ROUGH_ANGLE = 0.03;
/** In Fresnel radii of the whole path: the clear air over the antennas, and the absorber over that. */
const MARGINS = { rough: [1.2, 2], smooth: [2.5, 6] };

/** `span` is from the lowest ground up to the highest ground or antenna, in metres. */
export function airOver({ rays, terrain, duct }: PathRequest, points: PathPoint[], span: number): Air {
  const { path, axis } = rays.sweep;
  const { wavelength, earthRadius, rmsHeight } = path;
  const isReversed = axis === 'txHeight';
  const fresnel = Math.sqrt(wavelength * Math.max(...points.map(({ range }) => range)));
  const [above, absorbing] = MARGINS[rmsHeight > 0 ? 'rough' : 'smooth'].map((radii) => radii * fresnel);
  const clear = Math.max(span, duct) + 3 * rmsHeight + above;
  const bent = Math.sqrt((2 * (clear + absorbing)) / earthRadius + 3e-6 * duct);
  const needed = points.map((point) => {
    const { sent, received } = rayAnglesTo(point, terrain);
    // The grid holds waves twice as steep as the source sends.
    const ray = isReversed ? Math.max(received, sent / 2) : Math.max(sent, received / 2);
    return ray + 4 * Math.sqrt(wavelength / point.range);
  });
  // The source is a pulse, which must be narrow enough to stand clear of the waves.
  const narrow = wavelength / (isReversed ? path.rxHeight : path.txHeight);
  const least = rmsHeight > 0 ? Math.max(LEAST_ROUGH_ANGLE, 1.5 * narrow) : 0;
  const bounce = Math.max(...points.map((point) => rayAnglesTo(point).main));
  return {
    angle: clamp(Math.max(...needed) + bent, least, STEEPEST_ANGLE),
    clear: clear / wavelength,
    absorbing: absorbing / wavelength,
    earthRadius: earthRadius / wavelength,
    duct: { strength: DUCT.gradient * duct, roughness: DUCT.roughness / wavelength },
    impedance: impedanceOf(path, bounce / 2),
  };
}
