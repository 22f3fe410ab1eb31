// The choices on which real GPUs and software adapters disagree. They follow from the kind of adapter and
// never from a timed trial, so that every shard of one ensemble rounds alike.

import type { BackendInfo } from '../../backend/backend.ts';

export interface Tuning {
  /** The most facets in one batch. */
  batchFacets: number;
  /** How to transform along x. Sizes that a variant does not suit fall back on `passes`. Heights fold where that pays. */
  rows: 'passes' | 'folded' | 'shared';
  /** Whether H comes straight out of the transforms along x. */
  fused: boolean;
  /** The most radix-2 stages that a lane does in registers when it folds, and the most folds that still pay. */
  foldStages: number;
  mostFolds: number;
  /** For a line in workgroup memory: the radix-2 stages between barriers, and its most samples, up to 4096. */
  lineStages: number;
  longestLine: number;
  /** How the mirror sum gets its phasors. `rotation` serves evenly spaced roughnesses only. */
  phasors: 'rotation' | 'polynomial' | 'builtin';
  /** The most lanes that share a marched column. An idle one costs a software adapter as much as a busy one. */
  marchLanes: number;
}

/** Enough facets to fill the device, workgroup memory, and few registers a lane. */
export const HARDWARE: Tuning = {
  batchFacets: 2 ** 23,
  rows: 'shared',
  fused: true,
  foldStages: 4,
  mostFolds: 8,
  lineStages: 4,
  longestLine: 4096,
  phasors: 'rotation',
  marchLanes: 256,
};

/** For lavapipe: few barriers, and as few scattered reads and writes as can be, since each costs dozens of operations. */
export const LAVAPIPE: Tuning = {
  batchFacets: 2 ** 21,
  rows: 'shared',
  fused: true,
  foldStages: 6,
  mostFolds: 32,
  lineStages: 5,
  longestLine: 1024,
  phasors: 'rotation',
  marchLanes: 16,
};

/** SwiftShader's arithmetic and barriers are too slow for a row in one trip, and small batches keep a page on it responsive. */
export const SOFTWARE: Tuning = {
  ...LAVAPIPE,
  batchFacets: 2 ** 19,
  rows: 'passes',
  fused: false,
  foldStages: 5,
};

export function tuningFor({ adapter, software }: BackendInfo): Tuning {
  if (!software) return HARDWARE;
  return /lavapipe/i.test(adapter) ? LAVAPIPE : SOFTWARE;
}
