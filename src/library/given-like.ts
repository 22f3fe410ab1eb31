// The option `like`: a height map or its analysis, whose twin fills in the options that are left open.
import { InputError } from '../base/diagnostics.ts';
import type { AnalysisReport } from '../study/map/analyze.ts';
import { describeMap, type MapDescription } from '../study/map/describe-map.ts';
import { levellingOf, prepareMap } from '../study/map/prepare-map.ts';
import { likenessOf, type Likeness, type Taken } from '../study/map/like.ts';
import { checkedMap, withSpacing, type HeightMapInput } from './given-map.ts';

export interface Like {
  /** A map has a plane taken off. To level it otherwise, give what `analyze` returns. */
  like?: HeightMapInput | AnalysisReport;
}

function descriptionOf(like: NonNullable<Like['like']>, needsSpacing: boolean): MapDescription {
  if (typeof like !== 'object' || like === null)
    throw new InputError('like must be a height map, as from readHeightMap, or what analyze returns.');
  if ('grid' in like) {
    if (like.twin !== undefined && like.grid && like.heights && Array.isArray(like.warnings)) return like;
    throw new InputError('like is not a whole analysis. Give all that analyze returns, or the map itself.');
  }
  const [map, levelling] = [checkedMap(like), levellingOf({})];
  const description = describeMap(prepareMap(needsSpacing ? withSpacing(map) : map, levelling), levelling);
  return { ...description, warnings: [...(map.warnings ?? []), ...description.warnings] };
}

export function withLike<Given extends Like>(
  { like, ...given }: Given,
  takes: Taken = 'surface',
): Likeness<Omit<Given, 'like'>> {
  if (like === undefined) return { options: given, warnings: [] };
  return likenessOf(descriptionOf(like, takes !== 'heights'), given, takes);
}
