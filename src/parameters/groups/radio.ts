// A radio path. Its view has settings of its own, so none of these has a control.
import { EARTHS, GROUNDS } from '../../physics/radio/choices.ts';
import { choice, list, quantity, sweep } from '../readers.ts';
import type { Group } from '../record.ts';

const pathLength = quantity('length', 1e-6, 1e8);
const pathLengths = sweep(pathLength);

// oxfmt-ignore
export const PATH = {
  txHeight: { read: pathLengths, default: 20, control: null,
    help: ['LENGTHS', "transmitter's height above the mean surface"] },
  rxHeight: { read: pathLengths, default: 10, control: null,
    help: ['LENGTHS', "receiver's height above the mean surface"] },
  range: { read: pathLengths, default: null, control: null,
    help: ['LENGTHS', 'distance along the ground (500:5km:10, or 5km if a height is swept)'] },
  ground: { read: choice(GROUNDS), default: 'sea', control: null,
    help: ['KIND', 'another name for --material (sea)'] },
  earth: { read: choice(EARTHS), default: 'spherical', control: null,
    help: ['KIND', 'spherical or flat (spherical; flat for sound)'] },
  kFactor: { read: quantity('number', 0.1, 1e12), default: '4/3', control: null,
    help: ['K', "refraction's factor on a spherical earth's radius"] },
} satisfies Group;

// oxfmt-ignore
export const MARCHED_PATH = {
  duct: { read: quantity('length', 0, 100), default: 0, control: null,
    help: ['LENGTH', 'height of an evaporation duct'] },
  duration: { read: quantity('number', 0.1, 1e4), default: null, control: null,
    help: ['SECONDS', 'follow a moving sea this long, at one place'] },
  readAt: { read: list(pathLength), default: null, control: null,
    help: ['RANGE,HEIGHT', 'march the whole path, and read it at this place on the way'] },
} satisfies Group;
