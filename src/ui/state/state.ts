// All that the page shows follows from this state: the parameters, the page's own settings and each view's.
import { picked } from '../../base/objects.ts';
import { choice, integer, quantity, toggle } from '../../parameters/readers.ts';
import { applies, type ParameterName } from '../../parameters/schema.ts';
import { HEIGHT_MODELS } from '../../physics/surface/height-models.ts';
import { COLOUR_MAPS, type Colouring } from '../../render/colour-maps.ts';
import { HOME_POSE, type Pose } from '../../render/pose.ts';
import { DENSITY_SETTINGS } from '../views/density/settings.ts';
import { PLAN_SETTINGS } from '../views/plan/settings.ts';
import { PATH_SETTINGS } from '../views/radio/settings.ts';
import { REFLECTION_SETTINGS } from '../views/reflection/settings.ts';
import { WAVES_SETTINGS } from '../views/waves/settings.ts';
import { MATERIAL_SETTINGS } from './material.ts';
import { controlled, PARAMETER_SETTINGS } from './parameter-settings.ts';
import { optional, readSettings, setting, single, tuple, type ValuesOf } from './settings.ts';

// oxfmt-ignore
export const VIEW_NAMES = [
  'reflection', 'fields', 'plan', 'density', 'spectrum', 'waves', 'phasors', 'lobe', 'backscatter', 'file', 'link',
  'bench',
] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export const SETTINGS = {
  ...PARAMETER_SETTINGS,
  ...MATERIAL_SETTINGS,

  view: setting(choice(VIEW_NAMES), 'reflection'),
  colour: setting(choice(Object.keys(COLOUR_MAPS) as Colouring[]), 'height'),
  exaggeration: setting(quantity('number', 0.01, 1e4), 4),
  camera: setting(tuple<Pose>([-360, 360], [0, 90], [1e-7, 20], [-2, 2], [-2, 2]), HOME_POSE),
  /** A second model, shown beside the first on the same seed. */
  compare: setting(optional(choice(HEIGHT_MODELS)), null),
  /** Seconds for which the surface in the scene has moved. The ensemble's statistics do not depend on it. */
  time: setting(single<number>('time'), 0),
  playing: setting(toggle, false),

  ...REFLECTION_SETTINGS,
  ...DENSITY_SETTINGS,
  ...PLAN_SETTINGS,
  ...PATH_SETTINGS,
  ...WAVES_SETTINGS,

  /** The tour's step, while it runs. */
  step: setting(optional(integer(0, 1e9)), null),
  theme: setting(choice(['auto', 'light', 'dark']), 'auto'),
  largeType: setting(toggle, false),
};

export type State = ValuesOf<typeof SETTINGS>;

export function stateFrom(input: unknown): State {
  return readSettings(SETTINGS, input);
}

export const DEFAULT_STATE: State = stateFrom({});

/** The initial value of each of these parameters that is in play at first. */
export function initialValues(names: readonly ParameterName[]): Partial<State> {
  return picked(
    DEFAULT_STATE,
    controlled(names).filter((name) => applies(name, DEFAULT_STATE)),
  );
}
