// The wave, and where it comes from and goes to.
import { SPEED_OF_LIGHT } from '../../base/units.ts';
import { ILLUMINATIONS } from '../../physics/scattering/illumination.ts';
import { choice, length, quantity, sweep, toggle } from '../readers.ts';
import type { Group } from '../record.ts';

// oxfmt-ignore
export const WAVE = {
  wavelength: { read: length, default: null, several: 'sweep', control: null,
    help: ['LENGTH', 'wavelength, in place of --frequency'] },
  frequency: { read: quantity('frequency', 1e-3, 1e21), default: '10GHz', several: 'sweep',
    control: { label: 'Frequency', typed: 'frequency' },
    help: ['FREQUENCY', 'frequency'] },
  waveSpeed: { read: quantity('speed', 1e-3, 1e9), default: SPEED_OF_LIGHT,
    control: { label: 'Wave speed', typed: 'speed' },
    help: ['SPEED', 'speed of the wave (light; 1500 for sonar)'] },
} satisfies Group;

// oxfmt-ignore
export const ANGLES = {
  grazing: { read: quantity('angle', 0.001, 90), default: 30, several: 'sweep',
    control: { label: 'Grazing angle (°)', typed: 'angle', slider: [0.5, 90, 0.5] },
    help: ['ANGLE', "source's angle above the surface"] },
  receiverGrazing: { read: sweep(quantity('angle', 0, 90)), default: null,
    control: { label: 'Receiver’s angle', typed: 'angle', whenEmpty: 'the source’s' },
    help: ['ANGLES', "receiver's angle above the surface (the source's)"] },
  azimuth: { read: sweep(quantity('angle', -360, 360)), default: 0,
    control: { label: 'Its azimuth (°)', typed: 'angle', slider: [-180, 180, 0.5] },
    help: ['ANGLES', "receiver's angle out of the plane of incidence"] },
  backscatter: { read: toggle, default: false, control: null,
    help: ['', 'keep the receiver at the source'] },
  illumination: { read: choice(ILLUMINATIONS), default: 'uniform',
    control: { label: 'Illumination', options: ILLUMINATIONS },
    help: ['KIND', 'uniform or gaussian'] },
} satisfies Group;

// oxfmt-ignore
export const NEAR_FIELD = {
  sourceRange: { read: length, default: null,
    control: { label: 'Source range', typed: 'length', whenEmpty: 'far field' },
    help: ['LENGTH', 'distance to the source (far field)'] },
  receiverRange: { read: length, default: null,
    control: { label: 'Receiver range', typed: 'length', whenEmpty: 'far field' },
    help: ['LENGTH', 'distance to the receiver (far field)'] },
  beamwidth: { read: quantity('angle', 1e-6, 180), default: null,
    control: { label: 'Beam width', typed: 'angle', whenEmpty: 'no beam' },
    help: ['ANGLE', "source's full width at half power; replaces --illumination"] },
} satisfies Group;
