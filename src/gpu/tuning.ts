// The choices on which real GPUs and software adapters disagree. They follow from the kind of adapter and
// never from a timed trial, so that every shard of one ensemble rounds alike.

export interface Tuning {
  /** The most facets in one batch. */
  batchFacets: number;
  /** How to transform along x. Sizes that a variant does not suit fall back on `passes`. */
  rows: 'passes' | 'folded' | 'shared';
  /** Whether H comes straight out of the transforms along x. */
  fused: boolean;
  /** The radix-2 stages that a lane does in registers when it folds, and the most folds that still pay. */
  foldStages: number;
  mostFolds: number;
  /** How the mirror sum gets its phasors. `rotation` serves evenly spaced roughnesses only. */
  phasors: 'rotation' | 'polynomial' | 'builtin';
}

/** Enough facets to fill the device, workgroup memory, and few registers a lane. */
export const HARDWARE: Tuning = {
  batchFacets: 2 ** 23,
  rows: 'shared',
  fused: true,
  foldStages: 4,
  mostFolds: 16,
  phasors: 'rotation',
};

/** No barriers, and as few scattered reads and writes as can be, since each costs dozens of operations. */
export const SOFTWARE: Tuning = {
  batchFacets: 2 ** 21,
  rows: 'folded',
  fused: true,
  foldStages: 5,
  mostFolds: 32,
  phasors: 'rotation',
};
