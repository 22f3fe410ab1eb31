// All that the page shows follows from this state. Names and units are those of the command's JSON.
import { SPEED_OF_LIGHT } from '../../base/units.ts';
import type { Earth, Ground, Polarization } from '../../physics/radio/choices.ts';
import type { Illumination } from '../../physics/scattering/illumination.ts';
import type { HeightModel } from '../../physics/surface/height-models.ts';
import type { SPECTRA } from '../../physics/surface/spectrum.ts';
import type { Colouring } from '../../render/colour-maps.ts';
import { HOME_POSE, type Pose } from '../../render/pose.ts';
import { DEFAULT_HURST } from '../../study/setup/surface.ts';

export const VIEW_NAMES = [
  'reflection',
  'fields',
  'plan',
  'density',
  'phasors',
  'lobe',
  'file',
  'link',
  'bench',
] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export interface State {
  frequency: number;
  waveSpeed: number;
  grazing: number;
  /** Null while the receiver follows the source's angle. */
  receiverGrazing: number | null;
  azimuth: number;
  illumination: Illumination;
  /** Null in the far field. */
  sourceRange: number | null;
  receiverRange: number | null;
  beamwidth: number | null;

  model: HeightModel;
  /** Any other ν, which then takes the model's place. */
  shape: number | null;
  /** The surface is held in metres, so that √g follows the wave and the angle. */
  rmsHeight: number;
  spectrum: (typeof SPECTRA)[number];
  hurst: number;
  correlationLength: number;
  /** Null while it follows the correlation length. */
  baseLength: number | null;
  anisotropy: number;
  direction: number;
  size: number;
  spacing: number;
  seed: number;
  patches: number;

  view: ViewName;
  colour: Colouring;
  exaggeration: number;
  camera: Pose;
  /** A second model, shown beside the first on the same seed. */
  compare: HeightModel | null;
  /** Seconds for which the surface in the scene has moved. The ensemble's statistics do not depend on it. */
  time: number;
  playing: boolean;

  /** What the reflection view plots. */
  scale: 'amplitude' | 'power' | 'db' | 'table';
  kept: KeptCurve[];
  densityScale: 'linear' | 'log';
  /** The point picked in the plan view, as shares of its width and height. */
  point: [number, number] | null;

  /** The Link view's radio path. Its wave and its roughness are its own, so the scene is left alone. */
  linkFrequency: number;
  linkRange: number;
  linkRmsHeight: number;
  linkAxis: 'range' | 'height';
  txHeight: number;
  rxHeight: number;
  polarization: Polarization;
  ground: Ground;
  earth: Earth;
  kFactor: number;

  /** The tour's step, while it runs. */
  step: number | null;
  theme: 'auto' | 'light' | 'dark';
  largeType: boolean;
}

/** A kept curve is stored as what made it, and simulated again. */
export const CURVE_KEYS = [
  'model',
  'shape',
  'spectrum',
  'hurst',
  'correlationLength',
  'baseLength',
  'anisotropy',
  'direction',
  'size',
  'spacing',
  'seed',
  'patches',
] as const;
export type KeptCurve = Pick<State, (typeof CURVE_KEYS)[number]>;
export const MOST_KEPT = 3;

export const DEFAULT_RADIO_PATH = {
  linkFrequency: 10e9,
  linkRange: 5e3,
  linkRmsHeight: 0.47,
  linkAxis: 'range',
  txHeight: 20,
  rxHeight: 10,
  polarization: 'h',
  ground: 'sea',
  earth: 'spherical',
  kFactor: 4 / 3,
} satisfies Partial<State>;

/** A stored link or tour takes these for whatever it leaves out, so none of them may change. */
export const DEFAULT_STATE: State = {
  frequency: 10e9,
  waveSpeed: SPEED_OF_LIGHT,
  grazing: 30,
  receiverGrazing: null,
  azimuth: 0,
  // A beam's soft edge keeps the patch's own sidelobes out of the lobe.
  illumination: 'gaussian',
  sourceRange: null,
  receiverRange: null,
  beamwidth: null,

  model: 'exponential',
  shape: null,
  rmsHeight: 0.0075,
  spectrum: 'gaussian',
  hurst: DEFAULT_HURST,
  correlationLength: 0.24,
  baseLength: null,
  anisotropy: 1,
  direction: 0,
  size: 256,
  spacing: 0.015,
  seed: 1,
  patches: 256,

  view: 'reflection',
  colour: 'height',
  exaggeration: 4,
  camera: HOME_POSE,
  compare: null,
  time: 0,
  playing: false,

  scale: 'db',
  kept: [],
  densityScale: 'linear',
  point: null,

  ...DEFAULT_RADIO_PATH,

  step: null,
  theme: 'auto',
  largeType: false,
};
