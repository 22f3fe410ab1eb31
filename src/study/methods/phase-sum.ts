import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { PatchSums, SumRequest } from '../../backend/operations.ts';
import type { Patches } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { product, scaled, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { obliquity, phaseTerm, type Geometry, type PhaseTerm } from '../../physics/scattering/geometry.ts';
import { weightTotals } from '../../physics/scattering/illumination.ts';
import { nearGeometry } from '../../physics/scattering/near-field.ts';
import type { ViewSetup } from '../setup/stations.ts';

/** In wavelengths. Beyond it, f32 keeps no fraction of a turn of the wavefront's curve. */
const LARGEST_NEAR_PATCH = 1e6;

export interface Receiver {
  geometry: Geometry;
  /** The metres in one unit of the patch's heights. At 0 the patch is flat. */
  heightUnit: number;
}

export interface PatchResult extends Omit<PatchSums, 'phasors'> {
  /** At each receiver (Eq 1). */
  rho: Complex[];
}

export function termFor({ antennas }: ViewSetup, grid: Grid, { geometry, heightUnit }: Receiver): PhaseTerm {
  const term = phaseTerm(geometry, grid, heightUnit);
  return antennas ? { ...term, near: nearGeometry(antennas, geometry, grid, heightUnit) } : term;
}

/** Turns patches into ρ at a list of receivers. */
export class Receivers {
  private constructor(
    private readonly backend: Backend,
    private readonly request: SumRequest,
    /** What turns each sum into ρ. */
    readonly factors: Complex[],
  ) {}

  /** `sample` shows which facets count: every patch to be measured has its voids. */
  static async create(
    backend: Backend,
    view: ViewSetup,
    grid: Grid,
    sample: Patches,
    receivers: Receiver[],
  ): Promise<Receivers> {
    const request = {
      illumination: view.illumination,
      terms: receivers.map((receiver) => termFor(view, grid, receiver)),
    };
    if (view.antennas) {
      const factor = await nearFactor(
        backend,
        view,
        grid,
        'recipe' in sample ? { ...sample, count: 1 } : sample,
      );
      return new Receivers(
        backend,
        request,
        receivers.map(() => factor),
      );
    }
    const { sum } = weightTotals(view.illumination, grid, 'heights' in sample ? sample.heights : undefined);
    return new Receivers(
      backend,
      request,
      receivers.map(({ geometry }) => ({ re: obliquity(geometry) / sum, im: 0 })),
    );
  }

  async measure(patches: Patches, onAdvance?: OnAdvance): Promise<PatchResult[]> {
    const sums = await this.backend.sums(patches, this.request, onAdvance);
    return sums.map(({ phasors, ...heights }) => ({
      ...heights,
      rho: this.factors.map((factor, n) => product(factor, { re: phasors[2 * n], im: phasors[2 * n + 1] })),
    }));
  }
}

/** One over the flat patch's sum at specular. */
async function nearFactor(backend: Backend, view: ViewSetup, grid: Grid, patch: Patches): Promise<Complex> {
  if (Math.max(grid.nx * grid.dx, grid.ny * grid.dy) > LARGEST_NEAR_PATCH * view.specular.wavelength) {
    throw new InputError(
      'The near field needs a patch under a million wavelengths across. Use a finer --spacing or a longer wave.',
    );
  }
  const terms = [termFor(view, grid, { geometry: view.specular, heightUnit: 0 })];
  const [{ phasors }] = await backend.sums(patch, { illumination: view.illumination, terms });
  const conjugate = { re: phasors[0], im: -phasors[1] };
  if (!(squaredMagnitude(conjugate) > 1e-24)) {
    throw new InputError(
      'The beam is so narrow that it lights no sample. Widen --beamwidth, or use a finer --spacing.',
    );
  }
  return scaled(conjugate, 1 / squaredMagnitude(conjugate));
}
