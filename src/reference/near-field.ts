import type { NearGeometry, Vector } from '../physics/scattering/geometry.ts';

/** The vector from a point to an antenna, in units of the antenna's range. */
function toAntenna(toward: Vector, curvature: number, x: number, y: number, z: number): Vector {
  return { x: toward.x - curvature * x, y: toward.y - curvature * y, z: toward.z - curvature * z };
}

function dot(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

function norm(vector: Vector): number {
  return Math.max(1e-6, Math.sqrt(dot(vector, vector)));
}

/** R − R₀ = (|r|² − 2·r·p)/(R + R₀), which keeps its digits at any range. */
function pathChange(toward: Vector, curvature: number, place: Vector): number {
  const range = norm(toAntenna(toward, curvature, place.x, place.y, place.z));
  return (curvature * dot(place, place) - 2 * dot(place, toward)) / (range + 1);
}

/** The facet's term w·e^{ik(R₁ + R₂)}, as weight·e^{−2πi·turns}. Its weight is taken on the mean plane. */
export function nearFieldTerm(
  near: NearGeometry,
  i: number,
  j: number,
  height: number,
): { turns: number; weight: number } {
  const { source, receiver, sourceCurvature, receiverCurvature, scale } = near;
  const place = { x: i * scale.x, y: j * scale.y, z: height * scale.z };
  const path = pathChange(source, sourceCurvature, place) + pathChange(receiver, receiverCurvature, place);

  const first = toAntenna(source, sourceCurvature, place.x, place.y, 0);
  const second = toAntenna(receiver, receiverCurvature, place.x, place.y, 0);
  const [r1, r2] = [norm(first), norm(second)];
  const aside = sourceCurvature * Math.sqrt((place.x * source.z) ** 2 + place.y ** 2);
  const beam = Math.exp(-near.beamFalloff * Math.atan2(aside, dot(first, source)) ** 2);
  const slant = (1 + dot(first, second) / (r1 * r2)) / (first.z / r1 + second.z / r2);
  return { turns: -path, weight: (beam * slant) / (r1 * r2) };
}
