import type { ViewEntry } from './entry.ts';
import * as entries from './list.ts';

export type ViewName = keyof typeof entries;

export const VIEWS: Record<ViewName, ViewEntry> = entries;

type AllOf<Entry> = (Entry extends { settings: infer Own } ? (own: Own) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

export const VIEW_SETTINGS: AllOf<(typeof entries)[ViewName]> = Object.assign(
  {},
  ...Object.values(VIEWS).map(({ settings }) => settings),
);
