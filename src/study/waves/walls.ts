// The scalar or vector problems that a boundary needs solved, and its ρ from their solutions.
import { quotient, radians, real, scaled, type Complex } from '../../base/numbers.ts';
import { inChannel } from '../../physics/material/boundary.ts';
import { refractedSine } from '../../physics/material/fresnel.ts';
import type { Observation } from '../setup/observations.ts';
import type { Solution, Wall } from './solver.ts';

/** A lossy wall's η is q for h, and q/ε for v. A conductor is soft to h and hard to v. */
export function profileWall(permittivity: Complex | null, sent: 'h' | 'v', grazing: number): Wall {
  if (!permittivity) return { kind: sent === 'h' ? 'soft' : 'hard' };
  const below = refractedSine(permittivity, Math.sin(radians(grazing)));
  return { kind: 'lossy', impedance: sent === 'h' ? below : quotient(below, permittivity) };
}

function sentParts(channel: string): ('h' | 'v')[] {
  return channel[0] === 'h' || channel[0] === 'v' ? [channel[0]] : ['h', 'v'];
}

export function wallsOf(
  { boundary, geometry }: Pick<Observation, 'boundary' | 'geometry'>,
  isProfile: boolean,
): Wall[] {
  if (boundary.kind !== 'electromagnetic') return [{ kind: boundary.kind === 'hard' ? 'hard' : 'soft' }];
  return sentParts(boundary.channel).map((sent) =>
    isProfile ? profileWall(boundary.permittivity, sent, geometry.grazing) : { kind: 'conductor', sent },
  );
}

/** `parts` has each of those walls' solution, and the observation's place among its receivers. */
export function rhoFrom({ boundary, geometry }: Observation, parts: [Solution, number][]): Complex {
  if (boundary.kind !== 'electromagnetic')
    return scaled(parts[0][0].rho[parts[0][1]], boundary.kind === 'plain' ? -1 : 1);
  const linear = { hh: real(0), hv: real(0), vh: real(0), vv: real(0) };
  sentParts(boundary.channel).forEach((sent, n) => {
    const [{ rho, crossRho }, receiver] = parts[n];
    // Back along a profile, ĥ points the other way.
    linear[sent === 'h' ? 'hh' : 'vv'] = scaled(
      rho[receiver],
      crossRho ? 1 : Math.cos(radians(geometry.azimuth)),
    );
    linear[sent === 'h' ? 'hv' : 'vh'] = crossRho?.[receiver] ?? real(0);
  });
  return inChannel(linear, boundary.channel);
}
