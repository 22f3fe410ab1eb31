// The phase sum on one given surface.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../../backend/report.ts';
import { InputError, warning, type Warning } from '../../base/diagnostics.ts';
import { brief, decibelsOrNull, rotated, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { distinct, withoutUndefined } from '../../base/objects.ts';
import { EXTRAS } from '../../parameters/groups/surface.ts';
import { namesOf, withDefaults, type Filled } from '../../parameters/schema.ts';
import { SCATTER_PARAMETERS, type ScatterOptions } from '../../parameters/studies.ts';
import { readSweep, type WithLists } from '../../parameters/sweeps.ts';
import { PLAIN } from '../../physics/material/boundary.ts';
import { isMirror, roughnessOf, specularGeometry } from '../../physics/scattering/geometry.ts';
import { crossSectionFactor, weightTotals } from '../../physics/scattering/illumination.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { hemisphereArrays, type HemisphereArrays } from '../hemisphere/arrays.ts';
import { Hemisphere } from '../hemisphere/hemisphere.ts';
import { patchPower, type Budget } from '../hemisphere/power-maps.ts';
import { prepareMeter } from '../methods/meter.ts';
import { rhosOf, type Probe } from '../methods/method.ts';
import { countShadows, visibilityOf, type Visibility } from '../methods/shadows.ts';
import {
  channelsOf,
  flatMirrorPower,
  labelsOf,
  setUpObservations,
  type Observations,
  type RowLabels,
} from '../setup/observations.ts';
import { setUpStations, type Stations } from '../setup/stations.ts';
import { measuredHills, smithFraction } from '../validity/conditions.ts';
import { runWarnings } from '../validity/warnings.ts';
import { airArrays, type AirArrays } from '../waves/air.ts';
import { isExact, refuseSeveralFields, withBeam } from '../waves/needs.ts';
import type { Quality } from '../waves/solver.ts';
import { mapCurve } from './map-curve.ts';
import { gridOf, levellingOf, prepareMap, type Levelling, type PreparedMap } from './prepare-map.ts';

/** In radians: the phase at which f32 errs by 10⁻³ a facet, and that at which even f64 does. */
const LARGEST_PHASE = { f32: 1e4, f64: 1e13 };

/** The GPU walks each facet's line of sight, at a cost of up to a row's length. The CPU sweeps a row once. */
const LONGEST_WALKED_ROW = 4096;

export interface ScatterPlan extends Levelling, Filled<keyof typeof EXTRAS> {
  asked: Observations;
  stations: Stations;
}

export interface ScatterRow extends RowLabels, Partial<Visibility>, Partial<Quality> {
  roughness: number;
  rho: Complex;
  power: number;
  powerDb: number | null;
  /** The two parts of `power` in Eq 2. The diffuse part is 0 at specular, and can be negative. */
  specular: number;
  diffuse: number;
  /** Under this, the specular part is this map's speckle. Null in the near field. */
  noiseFloorDb: number | null;
  /** Null in the near field, and for a profile. */
  sigma0Db: number | null;
  /** Smith's lit fraction, with the `shadowing` option. */
  theory?: { litFraction: number };
  budget?: Budget;
}

export interface ScatterReport extends SurfaceReport<
  Stations['parameters'] & Observations['parameters'] & Omit<ScatterPlan, 'asked' | 'stations'>
> {
  grid: PreparedMap['grid'];
  heights: PreparedMap['heights'];
  rows: ScatterRow[];
}

export interface Scattering {
  report: ScatterReport;
  /** With the `hemisphere` option. */
  arrays?: () => HemisphereArrays;
  /** With the `waveField` option. */
  waveField?: AirArrays;
}

export function planScatter(options: WithLists<ScatterOptions>): ScatterPlan {
  const parameters = withBeam(readSweep(options, SCATTER_PARAMETERS));
  const extras = withoutUndefined(withDefaults(parameters, namesOf(EXTRAS)));
  const stations = setUpStations(parameters);
  return { asked: setUpObservations(parameters, stations), stations, ...levellingOf(parameters), ...extras };
}

function precisionWarnings(
  backend: Backend,
  { directions }: Stations,
  { min, max }: PreparedMap['heights'],
): Warning[] {
  const wavelength = Math.min(...directions.map((geometry) => geometry.wavelength));
  const phase = (4 * Math.PI * (max - min)) / wavelength;
  const span = `The heights span ${brief((max - min) / wavelength)} wavelengths`;
  if (phase > LARGEST_PHASE.f64)
    throw new InputError(`${span}, too many to keep a phase. Check --height-unit and --nodata.`);
  if (phase < LARGEST_PHASE.f32 || backend.info.kind === 'cpu') return [];
  return [warning('f32-phase', `${span}, so the GPU's f32 phases lose accuracy. Use --backend cpu.`)];
}

/** The prepared heights have mean 0. In the near field the mean plane's own height bends the phase too. */
function withMeanRestored({
  patch,
  heightUnit,
  heights,
}: PreparedMap): Pick<PreparedMap, 'patch' | 'heightUnit'> {
  const unit = heightUnit + Math.abs(heights.mean);
  if (heights.mean === 0) return { patch, heightUnit };
  return {
    patch: { ...patch, heights: patch.heights.map((h) => (h * heightUnit + heights.mean) / unit) },
    heightUnit: unit,
  };
}

/** `watch` gives what follows the progress of each stage. */
export async function scatter(
  backend: Backend,
  map: HeightMap,
  plan: ScatterPlan,
  watch?: (stage: 'sums' | 'shadows' | 'hemisphere') => OnAdvance,
): Promise<Scattering> {
  const { asked, stations, ...choices } = plan;
  const { observations } = asked;
  const { directions } = stations;
  const grid = gridOf(map);
  if (plan.waveField) refuseSeveralFields(observations, grid);
  const prepared = prepareMap(map, plan);
  const { heights } = prepared;
  const warnings = [
    ...(map.warnings ?? []),
    ...asked.warnings,
    ...precisionWarnings(backend, stations, heights),
  ];
  const { patch, heightUnit } = stations.antennas ? withMeanRestored(prepared) : prepared;
  const sky = plan.hemisphere ? new Hemisphere(stations, grid, patch.heights) : undefined;

  // Eq 2 also needs the flat patch in each direction, and the share of each wave that this patch mirrors.
  const { unique: waves, places } = distinct(observations.map(({ geometry }) => specularGeometry(geometry)));
  const rough = observations.map((observation) => ({ ...observation, heightUnit }));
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
  const [result] = await meter.measure(patch, watch?.('sums'));
  const [{ peak }, rhos] = [result, rhosOf(meter, result)];
  const isAlongRows = grid.ny === 1 || directions.every(({ azimuth }) => azimuth % 180 === 0);
  const shadowBackend = isAlongRows && grid.nx > LONGEST_WALKED_ROW ? new CpuBackend() : backend;
  const shadows = plan.shadowing
    ? await countShadows(shadowBackend, patch, grid, rough, peak, watch?.('shadows'))
    : undefined;
  sky?.refuseTooTall(peak * heightUnit);
  const skies = await sky?.measure(backend, patch, peak, [heightUnit, 0], watch?.('hemisphere'));
  const maps =
    skies && channelsOf(observations).map((channel) => patchPower(sky!, channel, skies[0], skies[1]));

  const hills = measuredHills(prepared.patch, grid);
  const weights = weightTotals(stations.illumination, grid, patch.heights);
  const roughnesses = waves.map((wave) => roughnessOf(wave, heights.rms));
  const evenlyLit = stations.antennas ? [] : await mapCurve(backend, patch, roughnesses);
  // A beam lights fewer hills, which raises the floor in proportion.
  const narrowing = ((grid.nx * grid.ny - prepared.grid.voids) * weights.sumOfSquares) / weights.sum ** 2;
  const mirrorPowers = mirrors.map(
    (probe, n) => squaredMagnitude(rhos[2 * observations.length + n]) / (flatMirrorPower(probe) || Infinity),
  );
  const rows = observations.map((observation, n): ScatterRow => {
    const { geometry } = observation;
    const rho = stations.antennas ? rhos[n] : rotated(rhos[n], -roughnessOf(geometry, heights.mean));
    const power = squaredMagnitude(rho);
    const flatPower = squaredMagnitude(rhos[observations.length + n]);
    const mirrored = isMirror(geometry) ? power : mirrorPowers[n] * flatPower;
    const crossSection = stations.antennas ? null : crossSectionFactor(geometry, grid, weights);
    const floor = narrowing * 10 ** ((evenlyLit[places[n]]?.noiseFloorDb ?? -Infinity) / 10);
    return {
      ...labelsOf(observation, stations),
      roughness: roughnessOf(geometry, heights.rms),
      rho,
      power,
      powerDb: decibelsOrNull(power),
      specular: mirrored,
      diffuse: power - mirrored,
      sigma0Db: decibelsOrNull((crossSection ?? 0) * power),
      ...result.qualities?.[n],
      ...(shadows && {
        ...visibilityOf(shadows[n]),
        theory: { litFraction: smithFraction(hills, heights.rms, geometry.grazing) },
      }),
      ...(maps && { budget: maps[n % maps.length].budget }),
      noiseFloorDb: decibelsOrNull(floor * flatPower),
    };
  });
  const checked = observations.map((observation, n) => ({
    ...observation,
    hills,
    rmsHeight: heights.rms,
    shadows: shadows?.[n],
    reading: { ...rows[n], ...observation, mirrorPower: mirrorPowers[n] },
  }));
  const arrays = (): HemisphereArrays => {
    const level = {
      roughness: roughnesses[0],
      rmsHeight: heights.rms,
      skySums: sky!.raised(skies![0], heights.mean),
    };
    return hemisphereArrays(
      sky!,
      maps!.map((power) => ({ ...level, power })),
    );
  };
  return {
    report: {
      version: FORMAT_VERSION,
      warnings: [...warnings, ...runWarnings(stations, checked, maps?.[0].bandEdge)],
      parameters: { ...stations.parameters, ...asked.parameters, ...choices },
      backend: backend.info,
      grid: prepared.grid,
      heights,
      rows,
    },
    arrays: maps && arrays,
    waveField: result.air && airArrays(result.air, waves[0].wavelength, heights.mean),
  };
}
