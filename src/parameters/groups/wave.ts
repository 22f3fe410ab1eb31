// The wave, and where it comes from and goes to.
import { SPEED_OF_LIGHT } from '../../base/units.ts';
import { ILLUMINATIONS } from '../../physics/scattering/illumination.ts';
import { choice, length, quantity, sweep } from '../readers.ts';
import type { Group } from '../record.ts';

export const WAVE = {
  wavelength: {
    read: length,
    default: null,
    help: ['LENGTH', 'wavelength, in place of --frequency'],
    control: null,
  },
  frequency: {
    read: quantity('frequency', 1e-3, 1e21),
    default: '10GHz',
    help: ['FREQUENCY', 'frequency'],
    control: { label: 'Frequency', typed: 'frequency' },
  },
  waveSpeed: {
    read: quantity('speed', 1e-3, 1e9),
    default: SPEED_OF_LIGHT,
    help: ['SPEED', 'speed of the wave (light; 1500 for sonar)'],
    control: { label: 'Wave speed', typed: 'speed' },
  },
} satisfies Group;

export const ANGLES = {
  grazing: {
    read: quantity('angle', 0.001, 90),
    default: 30,
    help: ['ANGLE', "source's angle above the surface"],
    control: { label: 'Grazing angle (°)', slider: [0.5, 90, 0.5] },
  },
  receiverGrazing: {
    read: sweep(quantity('angle', 0, 90)),
    default: null,
    help: ['ANGLES', "receiver's angle above the surface (the source's)"],
    control: { label: 'Receiver’s angle', typed: 'angle', whenEmpty: 'the source’s' },
  },
  azimuth: {
    read: sweep(quantity('angle', -360, 360)),
    default: 0,
    help: ['ANGLES', "receiver's angle out of the plane of incidence"],
    control: { label: 'Its azimuth (°)', slider: [-180, 180, 0.5] },
  },
  illumination: {
    read: choice(ILLUMINATIONS),
    default: 'uniform',
    help: ['KIND', 'uniform or gaussian'],
    control: { label: 'Illumination', options: ILLUMINATIONS },
  },
} satisfies Group;

export const NEAR_FIELD = {
  sourceRange: {
    read: length,
    default: null,
    help: ['LENGTH', 'distance to the source (far field)'],
    control: { label: 'Source range', typed: 'length', whenEmpty: 'far field' },
  },
  receiverRange: {
    read: length,
    default: null,
    help: ['LENGTH', 'distance to the receiver (far field)'],
    control: { label: 'Receiver range', typed: 'length', whenEmpty: 'far field' },
  },
  beamwidth: {
    read: quantity('angle', 1e-6, 180),
    default: null,
    help: ['ANGLE', "source's full width at half power; replaces --illumination"],
    control: { label: 'Beam width', typed: 'angle', whenEmpty: 'no beam' },
  },
} satisfies Group;
