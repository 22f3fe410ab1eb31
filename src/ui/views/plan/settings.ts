import { optional, setting, tuple } from '../../state/settings.ts';

export const PLAN_SETTINGS = {
  /** The point that is picked, as shares of the map's width and height. */
  point: setting(optional(tuple<[number, number]>([0, 1], [0, 1])), null),
};
