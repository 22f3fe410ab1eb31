// What the scene's surface is made of. The settings `polarization` and `ground` belong to the radio view.
import { MATERIAL } from '../../parameters/groups/material.ts';
import { choice } from '../../parameters/readers.ts';
import { CHANNELS, MATERIALS } from '../../physics/material/boundary.ts';
import { optional, setting } from './settings.ts';

export const MATERIAL_SETTINGS = {
  material: setting(optional(choice(MATERIALS)), null),
  /** It stands in the material's place. */
  permittivity: setting(optional(MATERIAL.permittivity.read), null),
  /** It gives the loss of a permittivity that has none. */
  conductivity: setting(optional(MATERIAL.conductivity.read), null),
  channel: setting(choice(CHANNELS), 'hh'),
};

export const NO_MATERIAL = {
  material: null,
  permittivity: null,
  conductivity: null,
  channel: 'hh',
  method: 'kirchhoff',
} as const;
