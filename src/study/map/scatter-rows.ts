// The rows of a given map that share a surface and a beam, and so one pass over it.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { GivenPatch } from '../../backend/patches.ts';
import { decibelsOrNull, rotated, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { distinct } from '../../base/objects.ts';
import { PLAIN } from '../../physics/material/boundary.ts';
import { isMirror, roughnessOf, specularGeometry } from '../../physics/scattering/geometry.ts';
import { crossSectionFactor, weightTotals } from '../../physics/scattering/illumination.ts';
import { prepareMeter } from '../methods/meter.ts';
import { rhosOf, type Probe } from '../methods/method.ts';
import { flatMirrorPower } from '../setup/observations.ts';
import type { AirField } from '../waves/air.ts';
import { solverFloor } from '../waves/floors.ts';
import { isExact } from '../waves/needs.ts';
import type { Quality } from '../waves/solver.ts';
import { mapCurve } from './map-curve.ts';
import type { Layout, Pass } from './scatter-layout.ts';

/** Each is null in a row that has no answer. */
export interface MapPowers extends Partial<Quality> {
  rho: Complex | null;
  power: number | null;
  /** Null under a solver's floor too, as are `diffuse` and `sigma0Db`. */
  powerDb: number | null;
  /** The two parts of `power` in Eq 2. The diffuse part is 0 at specular, and can be negative. */
  specular: number | null;
  diffuse: number | null;
  /** Null in the near field, and for a profile. */
  sigma0Db: number | null;
  /** Under this, the specular part is this map's speckle. Null in the near field. */
  noiseFloorDb: number | null;
  /** With a solver. Under this, `power` is the solver's own error. Null in the mirror direction. */
  floorDb?: number | null;
}

export const NO_POWERS: MapPowers = {
  rho: null,
  power: null,
  powerDb: null,
  specular: null,
  diffuse: null,
  sigma0Db: null,
  noiseFloorDb: null,
};

export interface Measured {
  powers: MapPowers;
  /** The share of a flat mirror's power that the map mirrors. */
  mirrorPower: number;
  isBelowFloor: boolean;
}

/** The prepared heights have mean 0. In the near field the mean plane's own height bends the phase too. */
function withMeanRestored(
  patch: GivenPatch,
  { prepared }: Layout,
): { patch: GivenPatch; heightUnit: number } {
  const { heightUnit, heights } = prepared;
  if (heights.mean === 0) return { patch, heightUnit };
  const unit = heightUnit + Math.abs(heights.mean);
  return {
    patch: { ...patch, heights: patch.heights.map((h) => (h * heightUnit + heights.mean) / unit) },
    heightUnit: unit,
  };
}

export async function measurePass(
  backend: Backend,
  layout: Layout,
  pass: Pass,
  onAdvance?: OnAdvance,
): Promise<{ rows: Measured[]; air?: AirField }> {
  const { grid, prepared, plan } = layout;
  const { stations } = pass;
  const { heights } = prepared;
  const { patch, heightUnit } = stations.antennas
    ? withMeanRestored(pass.patch, layout)
    : { patch: pass.patch, heightUnit: prepared.heightUnit };

  // Eq 2 also needs the flat patch in each direction, and the share of each wave that this patch mirrors.
  const rough = pass.probes.map((probe) => ({ ...probe, heightUnit }));
  const { unique: waves, places } = distinct(rough.map(({ geometry }) => specularGeometry(geometry)));
  const flat = rough.map((probe): Probe => ({
    ...probe,
    heightUnit: 0,
    method: isExact(probe.method) ? 'kirchhoff' : probe.method,
  }));
  const mirrors = rough.map((probe, n): Probe => ({
    ...probe,
    geometry: waves[places[n]],
    ...(!isExact(probe.method) && { method: 'kirchhoff', boundary: PLAIN }),
  }));
  const meter = await prepareMeter(backend, {
    stations,
    grid,
    sample: patch,
    probes: [...rough, ...flat, ...mirrors],
    waveField: plan.waveField,
  });
  const [result] = await meter.measure(patch, onAdvance);
  const rhos = rhosOf(meter, result);

  const weights = weightTotals(stations.illumination, grid, patch.heights);
  const roughnesses = waves.map((wave) => roughnessOf(wave, heights.rms));
  const evenlyLit = stations.antennas ? [] : await mapCurve(backend, patch, roughnesses);
  // A beam lights fewer hills, which raises the floor in proportion.
  const narrowing =
    (weightTotals('uniform', grid, patch.heights).sum * weights.sumOfSquares) / weights.sum ** 2;
  const rows = rough.map((probe, n): Measured => {
    const { geometry, method } = probe;
    const rho = stations.antennas ? rhos[n] : rotated(rhos[n], -roughnessOf(geometry, heights.mean));
    const power = squaredMagnitude(rho);
    const flatPower = squaredMagnitude(rhos[rough.length + n]);
    const mirrorPower =
      squaredMagnitude(rhos[2 * rough.length + n]) / (flatMirrorPower(mirrors[n]) || Infinity);
    const specular = isMirror(geometry) ? power : mirrorPower * flatPower;
    const crossSection = stations.antennas ? null : crossSectionFactor(geometry, grid, weights);
    const speckle = narrowing * 10 ** ((evenlyLit[places[n]]?.noiseFloorDb ?? -Infinity) / 10);
    const quality = result.qualities?.[n];
    const floor = isExact(method) ? solverFloor(method, grid, probe, quality?.imbalance) : 0;
    const isBelowFloor = power < floor;
    const powers = {
      rho,
      power,
      powerDb: decibelsOrNull(power),
      specular,
      diffuse: power - specular,
      sigma0Db: decibelsOrNull((crossSection ?? 0) * power),
      ...(isBelowFloor && { powerDb: null, diffuse: null, sigma0Db: null }),
      ...quality,
      noiseFloorDb: decibelsOrNull(speckle * flatPower),
      ...(isExact(method) && { floorDb: decibelsOrNull(floor) }),
    };
    return { powers, mirrorPower, isBelowFloor };
  });
  return { rows, air: result.air };
}
