// All that the page shows follows from this state. Names and units are those of the command's JSON.
import type { HeightModel } from '../physics/height-models.ts';
import { SPEED_OF_LIGHT } from '../physics/units.ts';
import { HOME_POSE, type Pose } from '../render/camera-rig.ts';
import type { Colouring } from '../render/colour-maps.ts';

export interface State {
  frequency: number;
  waveSpeed: number;
  grazing: number;

  model: HeightModel;
  /** The surface is held in metres, so that √g follows the wave and the angle. */
  rmsHeight: number;
  correlationLength: number;
  size: number;
  spacing: number;
  seed: number;
  patches: number;

  colour: Colouring;
  exaggeration: number;
  camera: Pose;
}

export const DEFAULT_STATE: State = {
  frequency: 10e9,
  waveSpeed: SPEED_OF_LIGHT,
  grazing: 30,

  model: 'exponential',
  rmsHeight: 0.0075,
  correlationLength: 0.24,
  size: 256,
  spacing: 0.015,
  seed: 1,
  patches: 128,

  colour: 'height',
  exaggeration: 4,
  camera: HOME_POSE,
};
