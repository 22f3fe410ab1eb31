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

export const PATH = {
  txHeight: {
    read: pathLengths,
    default: 20,
    help: ['LENGTHS', "transmitter's height above the mean surface"],
    control: null,
  },
  rxHeight: {
    read: pathLengths,
    default: 10,
    help: ['LENGTHS', "receiver's height above the mean surface"],
    control: null,
  },
  range: {
    read: pathLengths,
    default: null,
    help: ['LENGTHS', 'distance along the ground (500:5km:10, or 5km if a height is swept)'],
    control: null,
  },
  polarization: { read: choice(POLARIZATIONS), default: 'h', help: ['KIND', 'h or v'], control: null },
  ground: {
    read: choice(GROUNDS),
    default: 'sea',
    help: ['KIND', 'sea, wet, medium, dry or conductor'],
    control: null,
  },
  permittivity: {
    read: permittivity,
    default: null,
    help: ['RE,IM', 'relative permittivity, loss positive, in place of --ground'],
    control: null,
  },
  temperature: {
    read: quantity('number', -4, 40),
    default: 20,
    help: ['CELSIUS', 'temperature of the sea'],
    control: null,
  },
  salinity: {
    read: quantity('number', 0, 45),
    default: 35,
    help: ['PPT', 'salinity of the sea, in parts per thousand'],
    control: null,
  },
  earth: { read: choice(EARTHS), default: 'spherical', help: ['KIND', 'spherical or flat'], control: null },
  kFactor: {
    read: quantity('number', 0.1, 1e12),
    default: '4/3',
    help: ['K', "refraction's factor on a spherical earth's radius"],
    control: null,
  },
} satisfies Group;

export const SEA = {
  seaState: {
    read: integer(0, 8),
    default: 4,
    help: ['N', 'WMO sea state from 0 to 8, which sets the rms height'],
    control: null,
  },
  wind: {
    read: quantity('speed', 0, 100),
    default: null,
    help: ['SPEED', 'wind over a fully developed sea, in place of --sea-state'],
    control: null,
  },
} satisfies Group;
