import type { MethodName } from '../../parameters/groups/material.ts';
import { FULL_WAVE, PARABOLIC } from './exact.ts';
import { KIRCHHOFF, SMALL_SLOPE } from './approximations.ts';
import type { Method } from './method.ts';

export const METHODS: Record<MethodName, Method> = {
  kirchhoff: KIRCHHOFF,
  'small-slope': SMALL_SLOPE,
  'full-wave': FULL_WAVE,
  parabolic: PARABOLIC,
};
