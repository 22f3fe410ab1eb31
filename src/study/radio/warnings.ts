import { warning, type Warning } from '../../base/diagnostics.ts';
import { formatLength } from '../../base/units.ts';
import { AXIS_NAMES } from '../../physics/radio/choices.ts';
import { horizonOf, reflectionAt } from '../../physics/radio/fades.ts';
import { raysHold } from '../../physics/radio/propagation.ts';
import { CREST, NEAREST_RANGE } from '../../physics/scattering/near-field.ts';
import { bandWarnings, isSound } from '../setup/material.ts';
import type { PathPlan } from './plan.ts';

export function pathWarnings(plan: PathPlan): Warning[] {
  const { sweep, positions, frequency, parameters } = plan;
  const warnings: Warning[] = [];
  const reflections = positions.map((position) => reflectionAt(sweep, position));
  const place = (position: number): string => `a ${AXIS_NAMES[sweep.axis]} of ${formatLength(position)}`;

  if (reflections.includes(null)) {
    const horizon = horizonOf(sweep);
    warnings.push(
      warning(
        'beyond-horizon',
        `The path goes beyond the radio horizon${horizon ? `, which is at ${place(horizon)}` : ''}. No ray arrives there, so no factor is given.`,
      ),
    );
  }
  const doubtful = positions.filter((_, n) => reflections[n] && !raysHold(reflections[n]));
  if (doubtful.length > 0) {
    const where =
      sweep.axis === 'range'
        ? `From ${place(Math.min(...doubtful))}`
        : `Up to ${place(Math.max(...doubtful))}`;
    warnings.push(
      warning(
        'ray-optics',
        `${where} the two rays differ by less than λ/4. Diffraction, which is left out, may govern the field there.`,
      ),
    );
  }
  const least = { ...sweep.path, [sweep.axis]: Math.min(...positions) };
  const [lowest, crest] = [Math.min(least.txHeight, least.rxHeight), CREST * least.rmsHeight];
  if (lowest < crest) {
    warnings.push(
      warning(
        'antenna-in-waves',
        `An antenna is ${formatLength(lowest)} up, and crests reach ${formatLength(crest)}, so they would block both rays at times. Raise it.`,
      ),
    );
  }
  if (Math.hypot(least.range, least.txHeight - least.rxHeight) < NEAREST_RANGE * least.wavelength) {
    warnings.push(
      warning(
        'antenna-too-near',
        `The antennas are under ${NEAREST_RANGE} wavelengths apart, where their waves are not yet rays. Use a range of ${formatLength(NEAREST_RANGE * least.wavelength)} or more.`,
      ),
    );
  }
  warnings.push(...bandWarnings(plan, [frequency]));
  if (
    isSound(parameters.waveSpeed) &&
    (parameters.ground !== 'conductor' || parameters.polarization !== 'h')
  ) {
    warnings.push(
      warning(
        'not-radio',
        "This wave is as slow as sound, but the reflection is a radio wave's. For sound under the sea's surface, use --ground conductor --polarization h --earth flat, with depths as heights.",
      ),
    );
  }
  return warnings;
}
