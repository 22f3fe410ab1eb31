// What the surface is made of, and how its scattering is worked out.
import type { Complex } from '../../base/numbers.ts';
import { parseComplex } from '../../base/units.ts';
import { CHANNELS, MATERIALS } from '../../physics/material/boundary.ts';
import { POLARIZATIONS } from '../../physics/radio/choices.ts';
import { choice, list, quantity, refuse, type Reader } from '../readers.ts';
import type { Group } from '../record.ts';

/** Each has the file of its name in study/methods/named. `auto` tries the approximations in this order. */
export const APPROXIMATIONS = ['kirchhoff', 'small-slope'] as const;
export const SOLVER_NAMES = ['full-wave', 'parabolic'] as const;
export const METHOD_NAMES = [...APPROXIMATIONS, ...SOLVER_NAMES] as const;
export type MethodName = (typeof METHOD_NAMES)[number];
export type SolverName = (typeof SOLVER_NAMES)[number];

/** What is used, or advised, where a wave must be solved and no solver is named. */
export const SOLVER_FOR = { anyAngle: 'full-wave', lowAngles: 'parabolic' } as const;

export function isExact(method: MethodName | 'auto' | null | undefined): method is SolverName {
  return SOLVER_NAMES.includes(method as SolverName);
}

/** RE,IM states the loss itself. In a complex number its sign is only a convention, so either means loss. */
const permittivity: Reader<[number, number]> = (input, context) => {
  const expected = 'RE,IM or RE+IMi, with RE from 1 up and the loss IM from 0 up, such as 15+3.5i or 15,3.5';
  const { re, im } = Object(input) as Partial<Complex>;
  const isComplex = typeof input === 'string' && /(?<!p)[ij]/i.test(input);
  const given = isComplex ? (parseComplex(input) ?? refuse(context, input, expected)) : input;
  const [real, loss = 0, ...more] = list(quantity('number', -1e12, 1e12))(
    re === undefined ? given : [re, Math.abs(im!)],
    context,
  );
  return real >= 1 && loss >= 0 && more.length === 0 ? [real, loss] : refuse(context, input, expected);
};

// oxfmt-ignore
export const METHOD = {
  method: { read: choice(['auto', ...METHOD_NAMES], { ssa: 'small-slope', exact: SOLVER_FOR.anyAngle }), default: 'auto', several: 'list',
    control: { label: 'Method', options: APPROXIMATIONS },
    help: ['METHOD', `auto, the cheapest that holds, or ${METHOD_NAMES.join(', ')}`] },
} satisfies Group;

// oxfmt-ignore
export const MATERIAL = {
  material: { read: choice(MATERIALS), default: null, control: null,
    help: ['KIND', 'conductor, sea, or wet, medium or dry soil; for sound, soft or hard (none)'] },
  permittivity: { read: permittivity, default: null, control: null,
    help: ['RE,IM', 'relative permittivity, as 15,3.5 or 15+3.5i, in place of a named material'] },
  conductivity: { read: quantity('number', 0, 1e9), default: null, control: null,
    help: ['S_PER_M', 'with a real --permittivity, gives the loss at each frequency'] },
  polarization: { read: choice([...CHANNELS, ...POLARIZATIONS]), default: 'h', several: 'list', control: null,
    help: ['CHANNEL', `sent, then received: ${CHANNELS.join(', ')} (hh)`] },
  temperature: { read: quantity('number', -4, 40), default: 20, control: null,
    help: ['CELSIUS', 'temperature of the sea'] },
  salinity: { read: quantity('number', 0, 45), default: 35, control: null,
    help: ['PPT', 'salinity of the sea, in parts per thousand'] },
} satisfies Group;
