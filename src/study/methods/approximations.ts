// What the methods share that are a factor on the phase sum.
import { LIMITS } from '../../base/limits.ts';
import { degrees, squaredMagnitude } from '../../base/numbers.ts';
import { isSeenIn } from '../../physics/material/boundary.ts';
import { factorFor, type SumFactor } from '../../physics/scattering/factors.ts';
import { inPercent, someOf, SUM_CHECKS, type Checks, type Conditions } from '../validity/checks.ts';
import { edgeDiffraction } from '../validity/edges.ts';
import { mirrorSpill } from '../validity/mirror-spill.ts';
import { NEAR_FIELD_CHECKS } from '../validity/near-field.ts';
import { SAMPLING_CHECKS } from '../validity/sampling.ts';
import { sumMisfit, sumNeed } from '../validity/sum-needs.ts';
import type { Method } from './method.ts';

/** Smith's lit fraction is 0.9 where tan ψ is 1.47 slopes. Measured shadows of B·A need a little more. */
const CLEAR_SLOPES = 2;
/** A facet's term takes about as long as this many pairs of the full wave. */
const WORK_PER_FACET = 10;

/** The least whole angle from which an antenna sees nearly all of the surface. */
function clearAngle({ slope }: Conditions): number {
  return Math.ceil(degrees(Math.atan(CLEAR_SLOPES * slope)));
}

/** What neither method has: shadows, and a second bounce. */
function limitsOfOneBounce(factor: SumFactor): Checks {
  return {
    shadowing: (conditions) =>
      conditions.lit < 0.9 && {
        message: `Only ${inPercent(conditions.lit)} of the surface is lit, but the sum ignores shadows.`,
        values: { lit: conditions.lit },
        remedies: [{ grazing: clearAngle(conditions) }],
      },
    masking: (conditions) =>
      conditions.seen < 0.9 &&
      conditions.lit >= 0.9 && {
        message: `The lowest receiver sees only ${inPercent(conditions.seen)} of the surface, but the sum ignores what is hidden.`,
        values: { seen: conditions.seen },
        remedies: conditions.directions.length > 1 ? [] : [{ receiverGrazing: clearAngle(conditions) }],
      },
    'no-depolarization': ({ observations }) => {
      const crossed = observations.filter(({ boundary }) => isSeenIn(boundary, 'hv', 'vh', 'rr'));
      const factors = crossed.map(({ geometry, boundary }) => factorFor(factor, boundary, geometry));
      const rows = factors.filter((own) => squaredMagnitude(own) === 0).length;
      const message = `One bounce does not depolarise in the plane of incidence, so ${someOf(rows, observations.length, 'row')} ${rows > 1 ? 'hold' : 'holds'} no power. A real surface gives a little.`;
      return rows > 0 && { message, values: { rows } };
    },
  };
}

export function approximation(own: Pick<Method, 'title' | 'factor' | 'objection' | 'limits'>): Method {
  return {
    ...own,
    needs: sumNeed,
    mostSide: ({ ny }) => (ny > 1 ? LIMITS.portableSide : LIMITS.longestProfile),
    misfit: sumMisfit,
    cost: ({ grid }) => WORK_PER_FACET * grid.nx * grid.ny,
    limits: { ...own.limits, ...limitsOfOneBounce(own.factor) },
    checks: {
      'short-patch': mirrorSpill,
      ...SAMPLING_CHECKS,
      ...SUM_CHECKS,
      ...NEAR_FIELD_CHECKS,
      'edge-diffraction': (known) => edgeDiffraction(own.factor, known),
    },
  };
}
