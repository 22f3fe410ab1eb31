// What multiplies the phase sum S to give ρ, in each approximation. For a wave at azimuth φ, ĥ is
// (−sin φ, cos φ, 0), and v̂ is ĥ × its direction of travel.
import { minus, plus, product, quotient, real, scaled, type Complex } from '../../base/numbers.ts';
import { inChannel, type Boundary, type LinearChannels } from '../material/boundary.ts';
import { fresnel, refractedSine } from '../material/fresnel.ts';
import { towardReceiver, towardSource, type Geometry, type Vector } from './geometry.ts';

/** From the unit vectors toward the antennas. */
export type SumFactor = (boundary: Boundary, source: Vector, receiver: Vector) => Complex;

export function factorFor(factor: SumFactor, boundary: Boundary, geometry: Geometry): Complex {
  return factor(boundary, towardSource(geometry), towardReceiver(geometry));
}

/** F, the Kirchhoff factor with no material (Beckmann, 1963). It is 1 at specular. */
export function obliquity(source: Vector, receiver: Vector): number {
  // |u₁ + u₂|²/2 equals 1 + u₁·u₂, without its cancellation at low angles.
  const [x, y, z] = [source.x + receiver.x, source.y + receiver.y, source.z + receiver.z];
  return (x * x + y * y + z * z) / (2 * source.z * z);
}

/** The sines and cosines of the two grazing angles, and of the azimuth. */
function anglesOf(
  source: Vector,
  receiver: Vector,
): Record<'si' | 'ci' | 'sr' | 'cr' | 'sin' | 'cos', number> {
  const cr = Math.hypot(receiver.x, receiver.y);
  const [cos, sin] = cr > 0 ? [receiver.x / cr, receiver.y / cr] : [1, 0];
  return { si: source.z, ci: -source.x, sr: receiver.z, cr, sin, cos };
}

/** The reflection of the plane that mirrors the source into the receiver. */
function tangentPlane(permittivity: Complex | null, source: Vector, receiver: Vector): LinearChannels {
  const { si, ci, sr, cr, sin, cos } = anglesOf(source, receiver);
  const sine = Math.hypot(source.x + receiver.x, receiver.y, si + sr) / 2;
  const [across, within] = (['h', 'v'] as const).map((polarization) =>
    fresnel(permittivity, polarization, Math.asin(Math.min(1, sine))),
  );
  // t̂ lies across both rays. These are its parts along ĥ and v̂ of the sent wave, and of the received one.
  const parts = [si * cr * cos + ci * sr, cr * sin, ci * sr * cos + si * cr, ci * sin];
  const size = Math.hypot(parts[0], parts[1]);
  // In backscatter any t̂ across the ray will do.
  const [sentH, sentV, receivedH, receivedV] =
    size > 1e-9 ? parts.map((part) => part / size) : [1, 0, cos, sin];
  const mixed = (ofAcross: number, ofWithin: number): Complex =>
    plus(scaled(across, ofAcross), scaled(within, ofWithin));
  return {
    hh: mixed(sentH * receivedH, sentV * receivedV),
    hv: mixed(sentH * receivedV, -sentV * receivedH),
    vh: mixed(sentV * receivedH, -sentH * receivedV),
    vv: mixed(sentV * receivedV, sentH * receivedH),
  };
}

export const kirchhoffFactor: SumFactor = (boundary, source, receiver) => {
  const reflection =
    boundary.kind === 'electromagnetic'
      ? inChannel(tangentPlane(boundary.permittivity, source, receiver), boundary.channel)
      : real(boundary.kind === 'soft' ? -1 : 1);
  return scaled(reflection, obliquity(source, receiver));
};

/** Rice's (1951) first-order amplitudes, times (si + sr)/2. */
function perturbation(permittivity: Complex | null, source: Vector, receiver: Vector): LinearChannels {
  const { si, ci, sr, cr, sin, cos } = anglesOf(source, receiver);
  if (!permittivity)
    return {
      hh: real(-sr * cos),
      hv: real(-sin),
      vh: real((-sr * sin) / si),
      vv: real((cos - ci * cr) / si),
    };
  const [qi, qr] = [refractedSine(permittivity, si), refractedSine(permittivity, sr)];
  const [sentH, sentV] = [plus(real(si), qi), plus(scaled(permittivity, si), qi)];
  const [receivedH, receivedV] = [plus(real(sr), qr), plus(scaled(permittivity, sr), qr)];
  const contrast = scaled(minus(permittivity, real(1)), sr);
  // With ε = 1 nothing scatters, and at the horizon the divisors are then 0 too.
  const amplitude = (above: Complex, sent: Complex, received: Complex): Complex =>
    sr > 0 ? quotient(product(contrast, above), product(sent, received)) : real(0);
  return {
    hh: amplitude(real(-cos), sentH, receivedH),
    hv: amplitude(scaled(qr, -sin), sentH, receivedV),
    vh: amplitude(scaled(qi, -sin), sentV, receivedH),
    vv: amplitude(minus(scaled(product(qi, qr), cos), scaled(permittivity, ci * cr)), sentV, receivedV),
  };
}

/** The small-slope approximation to first order (Voronovich, 1994). */
export const smallSlopeFactor: SumFactor = (boundary, source, receiver) => {
  const scale = 2 / (source.z + receiver.z);
  if (boundary.kind === 'electromagnetic')
    return scaled(inChannel(perturbation(boundary.permittivity, source, receiver), boundary.channel), scale);
  if (boundary.kind === 'hard') return real((scale * (1 + source.x * receiver.x)) / source.z);
  return real((boundary.kind === 'soft' ? -scale : scale) * receiver.z);
};
