import type { Backend, Patches, PatchSums, SumRequest } from '../physics/backend.ts';
import { obliquity, phaseTerm, type Geometry, type Grid } from '../physics/geometry.ts';
import { weightTotals } from '../physics/illumination.ts';
import type { Complex } from '../physics/numbers.ts';
import type { ViewSetup } from './view-setup.ts';

export interface Receiver {
  geometry: Geometry;
  /** The metres in one unit of the patch's heights. */
  heightUnit: number;
}

export interface PatchResult extends Omit<PatchSums, 'phasors'> {
  /** At each receiver (Eq 1). */
  rho: Complex[];
}

/** Turns patches into ρ at a list of receivers. */
export class Receivers {
  private readonly request: SumRequest;
  private readonly factors: number[];

  /** `heights` marks the voids of a given map. */
  constructor({ illumination }: ViewSetup, grid: Grid, receivers: Receiver[], heights?: Float64Array) {
    const { sum } = weightTotals(illumination, grid, heights);
    const terms = receivers.map(({ geometry, heightUnit }) => phaseTerm(geometry, grid, heightUnit));
    this.request = { illumination, terms };
    this.factors = receivers.map(({ geometry }) => obliquity(geometry) / sum);
  }

  async measure(backend: Backend, patches: Patches): Promise<PatchResult[]> {
    const sums = await backend.sums(patches, this.request);
    return sums.map(({ phasors, ...heights }) => ({
      ...heights,
      rho: this.factors.map((factor, n) => ({
        re: factor * phasors[2 * n],
        im: factor * phasors[2 * n + 1],
      })),
    }));
  }
}
