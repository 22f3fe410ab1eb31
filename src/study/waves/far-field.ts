// From the sums of what a patch's facets radiate to ρ, and to the power in the whole sky.
import { WAVE_PARTS } from '../../backend/wave-sums.ts';
import {
  complexAt,
  degrees,
  minus,
  plus,
  product,
  radians,
  real,
  scaled,
  TAU,
  type Complex,
} from '../../base/numbers.ts';
import { chebyshevAngle } from '../../physics/math/chebyshev.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { towardReceiver, type Geometry } from '../../physics/scattering/geometry.ts';
import type { Wall } from '../setup/walls.ts';

export interface SkyNode extends Pick<Geometry, 'receiverGrazing' | 'azimuth'> {
  /** In steradians, or in radians over a profile. */
  weight: number;
}

/** Fejér's first rule over [0, π/2]. */
function quarterTurnNodes(count: number): [angle: number, weight: number][] {
  return Array.from({ length: count }, (_, node) => {
    const angle = chebyshevAngle(node, count);
    let sum = 1;
    for (let m = 1; 2 * m <= count; m++) sum -= (2 * Math.cos(2 * m * angle)) / (4 * m * m - 1);
    return [(Math.PI / 4) * (1 + Math.cos(angle)), (Math.PI * sum) / (2 * count)];
  });
}

/** Directions that integrate the power of a patch this many wavelengths across. No lobe is narrower than 1/length. */
export function skyNodes({ nx, ny, dx, dy }: Grid): SkyNode[] {
  const length = Math.max(nx * dx, ny * dy);
  if (ny === 1) {
    const count = Math.ceil((Math.PI / 2) * length) + 8;
    return Array.from({ length: 2 * count }, (_, n) => ({
      receiverGrazing: (90 * ((n % count) + 0.5)) / count,
      azimuth: n < count ? 0 : 180,
      weight: Math.PI / (2 * count),
    }));
  }
  return quarterTurnNodes(Math.ceil(2 * length) + 8).flatMap(([elevation, weight]) => {
    const count = Math.ceil(TAU * length * Math.cos(elevation)) + 8;
    return Array.from({ length: count }, (_, n) => ({
      receiverGrazing: degrees(elevation),
      azimuth: (360 * n) / count,
      weight: (weight * Math.cos(elevation) * TAU) / count,
    }));
  });
}

/**
 * The far-field integral I toward direction n, from its sums of `Equation.radiating`, for a cell of unit size.
 * From a conductor it has two parts: in the polarisation that was sent, and in the other.
 */
export function farField(
  wall: Wall,
  direction: Omit<SkyNode, 'weight'>,
  sums: ArrayLike<number>,
  n: number,
): Complex[] {
  const along = (...unit: number[]): Complex =>
    product(
      { re: 0, im: TAU },
      unit.map((part, axis) => scaled(complexAt(sums, WAVE_PARTS * n + 1 + axis), part)).reduce(plus),
    );
  const { x, y, z } = towardReceiver(direction);
  if (wall.kind !== 'conductor')
    return [minus(minus(real(0), along(x, y, z)), complexAt(sums, WAVE_PARTS * n))];
  const [cos, sin] = [Math.cos(radians(direction.azimuth)), Math.sin(radians(direction.azimuth))];
  const [h, v] = [along(-sin, cos, 0), along(z * cos, z * sin, -Math.hypot(x, y))];
  return wall.sent === 'h' ? [h, v] : [v, h];
}
