// What `link` takes when it marches the wave.
import { MARCHED_PATH } from '../../../parameters/groups/radio.ts';
import { ENSEMBLE } from '../../../parameters/groups/surface.ts';
import { namesOf, type Options } from '../../../parameters/schema.ts';
import type { LinkOptions } from '../../../parameters/studies.ts';

export const LINK_METHODS = ['two-ray', 'parabolic'] as const;

export const SEA_PARAMETERS = [
  'spectrum',
  'peakPeriod',
  'hurst',
  'correlationLength',
  'baseLength',
  'direction',
  'shape',
  'spacing',
  'seed',
  ...namesOf(ENSEMBLE),
] as const;

/** Those that two rays have no use for. */
export const MARCH_PARAMETERS = [...SEA_PARAMETERS, ...namesOf(MARCHED_PATH)] as const;

export type CoverageOptions = LinkOptions &
  Options<(typeof MARCH_PARAMETERS)[number]> & { method?: 'parabolic' };
