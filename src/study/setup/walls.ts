// The scalar or vector problems that a boundary needs solved.
import { quotient, radians, real, type Complex } from '../../base/numbers.ts';
import { refractedSine } from '../../physics/material/fresnel.ts';
import type { View } from './observations.ts';

/** A profile's polarisations are each a scalar wave, so only a surface can be a `conductor`. */
export type Wall =
  | { kind: 'soft' }
  | { kind: 'hard' }
  | { kind: 'lossy'; impedance: Complex }
  | { kind: 'conductor'; sent: 'h' | 'v' };

/** A lossy wall's η is q for h, and q/ε for v. A conductor is soft to h and hard to v. */
export function profileWall(permittivity: Complex | null, sent: 'h' | 'v', grazing: number): Wall {
  if (!permittivity) return { kind: sent === 'h' ? 'soft' : 'hard' };
  const below = refractedSine(permittivity, Math.sin(radians(grazing)));
  return { kind: 'lossy', impedance: sent === 'h' ? below : quotient(below, permittivity) };
}

/** η. A soft wall has none. */
export function impedanceOfWall(wall: Wall): Complex | undefined {
  return wall.kind === 'lossy' ? wall.impedance : wall.kind === 'hard' ? real(0) : undefined;
}

export function sentParts(channel: string): ('h' | 'v')[] {
  return channel[0] === 'h' || channel[0] === 'v' ? [channel[0]] : ['h', 'v'];
}

export function wallsOf({ boundary, geometry }: View, isProfile: boolean): Wall[] {
  if (boundary.kind !== 'electromagnetic') return [{ kind: boundary.kind === 'hard' ? 'hard' : 'soft' }];
  return sentParts(boundary.channel).map((sent) =>
    isProfile ? profileWall(boundary.permittivity, sent, geometry.grazing) : { kind: 'conductor', sent },
  );
}
