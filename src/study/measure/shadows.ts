import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { Patches } from '../../backend/patches.ts';
import { distinct } from '../../base/objects.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { towardReceiver, towardSource } from '../../physics/scattering/geometry.ts';
import {
  SEES,
  shareSeeing,
  sightline,
  type ShadowCounts,
  type ShadowRequest,
} from '../../physics/scattering/shadowing.ts';
import type { Receiver } from '../setup/observations.ts';

export interface Visibility {
  /** The share of facets that the source lights. */
  litFraction: number;
  /** The share that is lit and that the receiver also sees. */
  visibleFraction: number;
}

export function shadowRequest(grid: Grid, { geometry, heightUnit }: Receiver, peak: number): ShadowRequest {
  return {
    source: sightline(towardSource(geometry), grid, heightUnit),
    receiver: sightline(towardReceiver(geometry), grid, heightUnit),
    peak,
  };
}

export async function countShadows(
  backend: Backend,
  patches: Patches,
  grid: Grid,
  receivers: Receiver[],
  peak: number,
  onAdvance?: OnAdvance,
): Promise<ShadowCounts[]> {
  const { unique: requests, places } = distinct(
    receivers.map((receiver) => shadowRequest(grid, receiver, peak)),
  );
  const counts: ShadowCounts[] = [];
  for (const request of requests) {
    counts.push([...(await backend.run('shadowCounts', patches, request))]);
    onAdvance?.(counts.length / requests.length);
  }
  return places.map((place) => counts[place]);
}

export function visibilityOf(counts: ShadowCounts): Visibility {
  return {
    litFraction: shareSeeing(counts, SEES.source),
    visibleFraction: shareSeeing(counts, SEES.source + SEES.receiver),
  };
}
