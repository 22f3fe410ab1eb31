// Where the ray that bounces off a flat or spherical earth goes. Angles are in radians.

export const EARTH_RADIUS = 6371e3;

export interface PathGeometry {
  txHeight: number;
  rxHeight: number;
  /** Along the ground. */
  range: number;
  /** With refraction allowed for. Infinity is a flat earth. */
  earthRadius: number;
}

export interface Bounce {
  grazing: number;
  /** Along the ground, from the transmitter to the point of reflection. */
  bounceRange: number;
  /** The length of the direct ray. */
  direct: number;
  /** How much longer the reflected ray is than the direct one. */
  pathDifference: number;
  /** The share of the field that is left after the earth's curve has spread the reflection. */
  divergence: number;
}

/** A ray that leaves the ground at `grazing`, up to `height`: its length, and that of the ground under it. */
function leg(height: number, radius: number, grazing: number): { slant: number; ground: number } {
  const [sine, cosine] = [Math.sin(grazing), Math.cos(grazing)];
  if (radius === Infinity) return { slant: height / sine, ground: (height * cosine) / sine };
  const tangentSquared = height * (2 * radius + height);
  const slant = tangentSquared / (Math.sqrt(tangentSquared + (radius * sine) ** 2) + radius * sine);
  return { slant, ground: radius * Math.atan2(slant * cosine, radius + slant * sine) };
}

/** The range at which the direct ray touches the ground. */
export function horizonRange({ txHeight, rxHeight, earthRadius }: PathGeometry): number {
  return leg(txHeight, earthRadius, 0).ground + leg(rxHeight, earthRadius, 0).ground;
}

/** The height that an antenna needs to see the other one, which is `otherHeight` up. Infinity if none will do. */
export function horizonHeight(otherHeight: number, { range, earthRadius }: PathGeometry): number {
  const angle = (range - leg(otherHeight, earthRadius, 0).ground) / earthRadius;
  if (!(angle > 0)) return 0;
  return angle < Math.PI / 2 ? (2 * earthRadius * Math.sin(angle / 2) ** 2) / Math.cos(angle) : Infinity;
}

/** The ground that both legs cover is convex in the angle, so Newton's steps from 0 rise and never overshoot. */
function grazingOnSphere({ txHeight, rxHeight, range, earthRadius }: PathGeometry): number {
  for (let grazing = 0; ;) {
    const [one, other] = [leg(txHeight, earthRadius, grazing), leg(rxHeight, earthRadius, grazing)];
    const rate = (slant: number): number => 1 / (1 / earthRadius + Math.sin(grazing) / slant);
    const next = grazing + (one.ground + other.ground - range) / (rate(one.slant) + rate(other.slant));
    if (!(next > grazing)) return grazing;
    grazing = next;
  }
}

/** Null at and beyond the horizon. */
export function bounceOf(path: PathGeometry): Bounce | null {
  const { txHeight, rxHeight, range, earthRadius } = path;
  const grazing = earthRadius === Infinity ? Math.atan2(txHeight + rxHeight, range) : grazingOnSphere(path);
  if (grazing === 0) return null;
  const sine = Math.sin(grazing);
  const [down, up] = [leg(txHeight, earthRadius, grazing), leg(rxHeight, earthRadius, grazing)];
  const reflected = down.slant + up.slant;
  const direct = Math.hypot(reflected * Math.cos(grazing), (down.slant - up.slant) * sine);
  return {
    grazing,
    bounceRange: down.ground,
    direct,
    // From the difference of their squares, since the two lengths themselves share most of their digits.
    pathDifference: (4 * (down.slant * up.slant) * sine * sine) / (reflected + direct),
    divergence: 1 / Math.sqrt(1 + (2 * (down.ground * up.ground)) / (earthRadius * range * sine)),
  };
}

/** The straight line between the antennas, through the earth if need be. */
export function distanceOf({ txHeight, rxHeight, range, earthRadius }: PathGeometry): number {
  if (earthRadius === Infinity) return Math.hypot(range, txHeight - rxHeight);
  const chord = 2 * Math.sin(Math.min(range / earthRadius, Math.PI) / 2);
  return Math.hypot(
    chord * Math.sqrt((earthRadius + txHeight) * (earthRadius + rxHeight)),
    txHeight - rxHeight,
  );
}
