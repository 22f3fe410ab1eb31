// The methods that are a factor on one phase sum, S = Σ w·e^{−i·v·r}/Σw (Eq 1).
import type { Backend } from '../../backend/backend.ts';
import { onePatch } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { decibels, product, scaled, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { factorFor, phaseTerm, type PhaseTerm, type SumFactor } from '../../physics/scattering/geometry.ts';
import { flatPattern, weightTotals } from '../../physics/scattering/illumination.ts';
import { nearGeometry } from '../../physics/scattering/near-field.ts';
import { coherentAmplitude, coherentDb } from '../../physics/surface/height-models.ts';
import type { Stations } from '../setup/stations.ts';
import { SAMPLING_CHECKS, SUM_CHECKS, warningsFrom, type Checks } from '../validity/checks.ts';
import { edgeWarnings } from '../validity/edges.ts';
import { NEAR_FIELD_CHECKS } from '../validity/near-field.ts';
import { IncoherentTheory } from './incoherent-theory.ts';
import type { Measure, Method, Prediction, Problem, Receiver, Reception } from './method.ts';

/** In wavelengths. Beyond it, f32 keeps no fraction of a turn of the wavefront's curve. */
const LARGEST_NEAR_PATCH = 1e6;

export function termFor({ antennas }: Stations, grid: Grid, { geometry, heightUnit }: Receiver): PhaseTerm {
  const term = phaseTerm(geometry, grid, heightUnit);
  return antennas ? { ...term, near: nearGeometry(antennas, geometry, grid, heightUnit) } : term;
}

/** What turns each receiver's Σ w·(phase term) into ρ. */
export async function sumScales(
  backend: Backend,
  factor: SumFactor,
  reception: Reception,
): Promise<Complex[]> {
  const { stations, grid, sample, receivers } = reception;
  if (stations.antennas) return Array(receivers.length).fill(await nearScale(backend, reception));
  const withVoids = sample.source === 'given' ? sample.heights : undefined;
  const { sum } = weightTotals(stations.illumination, grid, withVoids);
  return receivers.map(({ geometry }) => ({ re: factorFor(factor, geometry) / sum, im: 0 }));
}

/** One over the flat patch's sum at specular. */
async function nearScale(backend: Backend, { stations, grid, sample }: Reception): Promise<Complex> {
  if (Math.max(grid.nx * grid.dx, grid.ny * grid.dy) > LARGEST_NEAR_PATCH * stations.specular.wavelength) {
    throw new InputError(
      'The near field needs a patch under a million wavelengths across. Use a finer --spacing or a longer wave.',
    );
  }
  const terms = [termFor(stations, grid, { geometry: stations.specular, heightUnit: 0 })];
  const [{ phasors }] = await backend.run('sums', onePatch(sample, 0), {
    illumination: stations.illumination,
    terms,
  });
  const conjugate = { re: phasors[0], im: -phasors[1] };
  if (!(squaredMagnitude(conjugate) > 1e-24)) {
    throw new InputError(
      'The beam is so narrow that it lights no sample. Widen --beamwidth, or use a finer --spacing.',
    );
  }
  return scaled(conjugate, 1 / squaredMagnitude(conjugate));
}

async function prepareSums(backend: Backend, factor: SumFactor, reception: Reception): Promise<Measure> {
  const { stations, grid, receivers } = reception;
  const terms = receivers.map((receiver) => termFor(stations, grid, receiver));
  const request = { illumination: stations.illumination, terms };
  const scales = await sumScales(backend, factor, reception);
  return async (patches, onAdvance) => {
    const sums = await backend.run('sums', patches, request, onAdvance);
    return sums.map(({ phasors, ...heights }) => ({
      ...heights,
      rho: scales.map((scale, n) => product(scale, { re: phasors[2 * n], im: phasors[2 * n + 1] })),
    }));
  };
}

function predictSums(factor: SumFactor, { stations, surface, rows }: Problem, flat?: number[]): Prediction[] {
  const { grid, recipe } = surface;
  const { illumination, antennas } = stations;
  const terms = rows.map(({ geometry, rmsHeight }) => phaseTerm(geometry, grid, rmsHeight));
  const variances = antennas ? undefined : new IncoherentTheory(recipe, illumination).variances(terms);
  return rows.map(({ geometry, roughness }, n) => {
    const own = factorFor(factor, geometry);
    const pattern = flat?.[n % flat.length] ?? own * flatPattern(illumination, grid, terms[n]);
    const amplitude = pattern * coherentAmplitude(recipe.shape, roughness);
    return {
      amplitude,
      coherent: amplitude ** 2,
      coherentDb: pattern ** 2 > 0 ? decibels(pattern ** 2) + coherentDb(recipe.shape, roughness) : null,
      incoherent: variances ? own ** 2 * variances[n] : null,
    };
  });
}

/** `limits` say where the approximation behind `factor` stops holding. */
export function phaseSumMethod(factor: SumFactor, limits: Checks): Method {
  return {
    factor,
    prepare: (backend, reception) => prepareSums(backend, factor, reception),
    predict: (problem, flat) => predictSums(factor, problem, flat),
    warnings: (conditions, readings = []) => [
      ...warningsFrom({ ...limits, ...SAMPLING_CHECKS, ...SUM_CHECKS, ...NEAR_FIELD_CHECKS }, conditions),
      ...edgeWarnings(factor, conditions, readings),
    ],
  };
}
