// The one phase sum, S = Σ w·e^{−i·v·r}/Σw (Eq 1), that serves every approximate method and channel.
import type { Backend } from '../../backend/backend.ts';
import { onePatch } from '../../backend/patches.ts';
import { InputError } from '../../base/diagnostics.ts';
import { complexAt, quotient, real, scaled, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { distinct } from '../../base/objects.ts';
import type { Grid } from '../../physics/math/grid.ts';
import { factorFor } from '../../physics/scattering/factors.ts';
import { phaseTerm, specularGeometry, type PhaseTerm } from '../../physics/scattering/geometry.ts';
import { weightTotals } from '../../physics/scattering/illumination.ts';
import { nearGeometry } from '../../physics/scattering/near-field.ts';
import type { Receiver } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { METHODS } from '../methods/methods.ts';
import type { Meter, Reception } from '../methods/method.ts';

/** In wavelengths. Beyond it, f32 keeps no fraction of a turn of the wavefront's curve. */
const LARGEST_NEAR_PATCH = 1e6;

export function termFor({ antennas }: Stations, grid: Grid, { geometry, heightUnit }: Receiver): PhaseTerm {
  const term = phaseTerm(geometry, grid, heightUnit);
  return antennas ? { ...term, near: nearGeometry(antennas, geometry, grid, heightUnit) } : term;
}

/** What turns each probe's Σ w·(phase term) into ρ. */
export async function sumScales(backend: Backend, reception: Reception): Promise<Complex[]> {
  const { stations, grid, sample, probes } = reception;
  if (stations.antennas) return nearScales(backend, reception);
  const withVoids = sample.source === 'given' ? sample.heights : undefined;
  const { sum } = weightTotals(stations.illumination, grid, withVoids);
  return probes.map(({ method, boundary, geometry }) =>
    scaled(factorFor(METHODS[method].factor, boundary, geometry), 1 / sum),
  );
}

/** One over the flat patch's sum at specular. */
async function nearScales(backend: Backend, reception: Reception): Promise<Complex[]> {
  const { stations, grid, sample, probes } = reception;
  const { unique: waves, places } = distinct(probes.map(({ geometry }) => specularGeometry(geometry)));
  const side = Math.max(grid.nx * grid.dx, grid.ny * grid.dy);
  if (waves.some(({ wavelength }) => side > LARGEST_NEAR_PATCH * wavelength)) {
    throw new InputError(
      (named) =>
        `The near field needs a patch under a million wavelengths across. Use a finer ${named('spacing')} or a longer wave.`,
    );
  }
  const [{ phasors }] = await backend.run('sums', onePatch(sample, 0), {
    illumination: stations.illumination,
    terms: waves.map((geometry) => termFor(stations, grid, { geometry, heightUnit: 0 })),
  });
  const flats = waves.map((_, n) => complexAt(phasors, n));
  if (!flats.every((flat) => squaredMagnitude(flat) > 1e-24)) {
    throw new InputError(
      (named) =>
        `The beam is so narrow that it lights no sample. Widen ${named('beamwidth')}, or use a finer ${named('spacing')}.`,
    );
  }
  return places.map((wave) => quotient(real(1), flats[wave]));
}

export async function sumMeter(backend: Backend, reception: Reception): Promise<Meter> {
  const { stations, grid, probes } = reception;
  const { unique: terms, places } = distinct(probes.map((probe) => termFor(stations, grid, probe)));
  const request = { illumination: stations.illumination, terms };
  const scales = await sumScales(backend, reception);
  return {
    taps: places.map((signal, n) => ({ signal, factor: scales[n] })),
    async measure(patches, onAdvance) {
      const sums = await backend.run('sums', patches, request, onAdvance);
      return sums.map(({ phasors, moments, peak }) => ({ moments, peak, signals: phasors }));
    },
  };
}
