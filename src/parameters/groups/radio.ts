// A radio path. Its view has settings of its own, so none of these has a control.
import { InputError, quote } from '../../base/diagnostics.ts';
import type { Complex } from '../../base/numbers.ts';
import { EARTHS, GROUNDS, POLARIZATIONS } from '../../physics/radio/choices.ts';
import { choice, integer, list, quantity, sweep, type Reader } from '../readers.ts';
import type { Group } from '../record.ts';

const pathLengths = sweep(quantity('length', 1e-6, 1e8));

const permittivity: Reader<[number, number]> = (input, context) => {
  const { re, im } = Object(input) as Partial<Complex>;
  const parts = list(quantity('number', -1e12, 1e12))(re === undefined ? input : [re, im], context);
  if (parts.length === 2 && parts[0] >= 1 && parts[1] >= 0) return [parts[0], parts[1]];
  throw new InputError(
    `${context.flag} must be RE,IM with RE from 1 up and the loss IM from 0 up, such as 15,3, not ${quote(input)}.`,
  );
};

// oxfmt-ignore
export const PATH = {
  txHeight: { read: pathLengths, default: 20, control: null,
    help: ['LENGTHS', "transmitter's height above the mean surface"] },
  rxHeight: { read: pathLengths, default: 10, control: null,
    help: ['LENGTHS', "receiver's height above the mean surface"] },
  range: { read: pathLengths, default: null, control: null,
    help: ['LENGTHS', 'distance along the ground (500:5km:10, or 5km if a height is swept)'] },
  polarization: { read: choice(POLARIZATIONS), default: 'h', control: null,
    help: ['KIND', 'h or v'] },
  ground: { read: choice(GROUNDS), default: 'sea', control: null,
    help: ['KIND', 'sea, wet, medium, dry or conductor'] },
  permittivity: { read: permittivity, default: null, control: null,
    help: ['RE,IM', 'relative permittivity, loss positive, in place of --ground'] },
  temperature: { read: quantity('number', -4, 40), default: 20, control: null,
    help: ['CELSIUS', 'temperature of the sea'] },
  salinity: { read: quantity('number', 0, 45), default: 35, control: null,
    help: ['PPT', 'salinity of the sea, in parts per thousand'] },
  earth: { read: choice(EARTHS), default: 'spherical', control: null,
    help: ['KIND', 'spherical or flat'] },
  kFactor: { read: quantity('number', 0.1, 1e12), default: '4/3', control: null,
    help: ['K', "refraction's factor on a spherical earth's radius"] },
} satisfies Group;

// oxfmt-ignore
export const SEA = {
  seaState: { read: integer(0, 8), default: 4, control: null,
    help: ['N', 'WMO sea state from 0 to 8, which sets the rms height'] },
  wind: { read: quantity('speed', 0, 100), default: null, control: null,
    help: ['SPEED', 'wind over a fully developed sea, in place of --sea-state'] },
} satisfies Group;
