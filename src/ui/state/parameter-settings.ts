// Each parameter that has a control is a setting of the page, under the same name and in the same units.
import { LIMITS } from '../../base/limits.ts';
import { APPROXIMATIONS } from '../../parameters/groups/material.ts';
import { choice, gridSide, integer } from '../../parameters/readers.ts';
import { namesOf, RECORDS, type ParameterName, type Parameters } from '../../parameters/schema.ts';
import { ILLUMINATIONS } from '../../physics/scattering/illumination.ts';
import { HEIGHT_MODELS } from '../../physics/surface/height-models.ts';
import { optional, setting, single, type Setting } from './settings.ts';

/** Where the page differs from the command. */
const OWN = {
  // A beam's soft edge keeps the patch's own sidelobes out of the lobe.
  illumination: setting(choice(ILLUMINATIONS), 'gaussian'),
  // The exact methods need grids of their own, so only the views that choose one run them.
  method: setting(choice(APPROXIMATIONS), 'kirchhoff'),
  model: setting(choice(HEIGHT_MODELS), 'exponential'),
  // The surface is held in metres, so that √g follows the wave and the angle.
  rmsHeight: setting(single<number>('rmsHeight'), 0.0075),
  correlationLength: setting(single<number>('correlationLength'), 0.24),
  size: setting(gridSide, 256),
  spacing: setting(single<number>('spacing'), 0.015),
  patches: setting(integer(2, LIMITS.patches), 256),
};

type Records = typeof RECORDS;
export type ControlledName = {
  [Name in ParameterName]: Records[Name]['control'] extends null ? never : Name;
}[ParameterName];

/** The page holds one value where the command takes a list, and null for a parameter that is not given. */
type OneValue<Name extends ParameterName> =
  | FlatArray<[NonNullable<Parameters[Name]>], 2>
  | (Records[Name]['default'] & null);

export function controlled<Name extends ParameterName>(names: readonly Name[]): (Name & ControlledName)[] {
  return names.filter((name): name is Name & ControlledName => RECORDS[name].control !== null);
}

function settingOf(name: ControlledName): Setting<unknown> {
  const { default: initial } = RECORDS[name];
  if (name in OWN) return OWN[name as keyof typeof OWN];
  if (initial === null) return setting(optional(single(name)), null);
  return setting(single(name), single(name)(initial, { flag: name }));
}

export const PARAMETER_SETTINGS = Object.fromEntries(
  controlled(namesOf(RECORDS)).map((name) => [name, settingOf(name)]),
) as typeof OWN & { [Name in Exclude<ControlledName, keyof typeof OWN>]: Setting<OneValue<Name>> };
