// The field that one given surface scatters.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { FORMAT_VERSION, type SurfaceReport } from '../../backend/report.ts';
import { InputError, warning, type Warning } from '../../base/diagnostics.ts';
import { brief } from '../../base/numbers.ts';
import { sumPowers } from '../../physics/math/moments.ts';
import { roughnessOf } from '../../physics/scattering/geometry.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { hemisphereArrays, type HemisphereArrays } from '../hemisphere/arrays.ts';
import { Hemisphere } from '../hemisphere/hemisphere.ts';
import { patchPower, type Budget, type PowerMaps } from '../hemisphere/power-maps.ts';
import { countShadows, visibilityOf, type ShadowCounts, type Visibility } from '../methods/shadows.ts';
import { channelsOf, labelsOf, type Observations, type RowLabels } from '../setup/observations.ts';
import type { Stations } from '../setup/stations.ts';
import { someOf } from '../validity/checks.ts';
import { smithFraction } from '../validity/conditions.ts';
import { measuredHills } from '../validity/hills.ts';
import { runWarnings } from '../validity/warnings.ts';
import { airArrays, type AirArrays, type AirField } from '../waves/air.ts';
import type { PreparedMap } from './prepare-map.ts';
import { layOutScatter, type Layout, type ScatterPlan } from './scatter-layout.ts';
import { measurePass, NO_POWERS, type MapPowers, type Measured } from './scatter-rows.ts';

export { planScatter, type ScatterPlan } from './scatter-layout.ts';

/** In radians: the phase at which f32 errs by 10⁻³ a facet, and that at which even f64 does. */
const LARGEST_PHASE = { f32: 1e4, f64: 1e13 };

/** The GPU walks each facet's line of sight, at a cost of up to a row's length. The CPU sweeps a row once. */
const LONGEST_WALKED_ROW = 4096;

export interface ScatterRow extends RowLabels, MapPowers, Partial<Visibility> {
  roughness: number;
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

/** Gives what follows the progress of each stage. */
type Watch = (stage: 'sums' | 'shadows' | 'hemisphere') => OnAdvance;

function precisionWarnings(backend: Backend, { plan, prepared: { heights } }: Layout): Warning[] {
  const wavelength = Math.min(...plan.stations.directions.map((geometry) => geometry.wavelength));
  const wavelengths = (heights.max - heights.min) / wavelength;
  const phase = 4 * Math.PI * wavelengths;
  const span = `The heights span ${brief(wavelengths)} wavelengths`;
  if (phase > LARGEST_PHASE.f64)
    throw new InputError(
      (named) => `${span}, too many to keep a phase. Check ${named('heightUnit')} and ${named('nodata')}.`,
    );
  if (phase < LARGEST_PHASE.f32 || backend.info.kind === 'cpu') return [];
  return [
    warning('f32-phase', `${span}, so the GPU's f32 phases lose accuracy.`, {
      values: { wavelengths },
      remedies: [{ backend: 'cpu' }],
    }),
  ];
}

function floorWarnings(measured: (Measured | undefined)[]): Warning[] {
  const rows = measured.filter((own) => own?.isBelowFloor).length;
  const message = `In ${someOf(rows, measured.length, 'row')} the power is under the method's own error, most of it from the map's edges. The floor is its upper bound.`;
  return rows > 0 ? [warning('below-floor', message, { values: { rows } })] : [];
}

function shadowsOf(backend: Backend, layout: Layout, onAdvance?: OnAdvance): Promise<ShadowCounts[]> {
  const { plan, grid } = layout;
  const { patch, heightUnit } = layout.prepared;
  const isAlongRows = grid.ny === 1 || plan.stations.directions.every(({ azimuth }) => azimuth % 180 === 0);
  const counter = isAlongRows && grid.nx > LONGEST_WALKED_ROW ? new CpuBackend() : backend;
  const receivers = plan.asked.observations.map(({ geometry }) => ({ geometry, heightUnit }));
  return countShadows(counter, patch, grid, receivers, sumPowers(patch.heights).peak, onAdvance);
}

/** Past large voids the budget still holds, since it takes what is not mirrored as diffuse. Where that goes is unknown. */
async function skyOf(
  backend: Backend,
  { plan, grid, prepared, whole }: Layout,
  onAdvance?: OnAdvance,
): Promise<{ maps: PowerMaps[]; arrays: () => HemisphereArrays }> {
  const { heights, heightUnit } = prepared;
  const patch = whole() ?? prepared.patch;
  const { peak } = sumPowers(patch.heights);
  const sky = new Hemisphere(plan.stations, grid, patch.heights);
  sky.refuseTooTall(peak * heightUnit);
  const [rough, flat] = await sky.measure(backend, patch, peak, [heightUnit, 0], onAdvance);
  const maps = channelsOf(plan.asked.observations).map((channel) => patchPower(sky, channel, rough, flat));
  if (!whole()) for (const { incoherent } of maps) incoherent.fill(NaN);
  const arrays = (): HemisphereArrays => {
    const roughness = roughnessOf(plan.stations.specular, heights.rms);
    const level = { roughness, rmsHeight: heights.rms, skySums: sky.raised(rough, heights.mean) };
    return hemisphereArrays(
      sky,
      maps.map((power) => ({ ...level, power })),
    );
  };
  return { maps, arrays };
}

export async function runScatter(backend: Backend, layout: Layout, watch?: Watch): Promise<Scattering> {
  const { plan, grid, prepared, passes } = layout;
  const { asked, stations, ...choices } = plan;
  const { observations } = asked;
  const { heights } = prepared;
  const warnings = [...layout.warnings, ...precisionWarnings(backend, layout)];

  const measured: (Measured | undefined)[] = observations.map(() => undefined);
  const onSums = watch?.('sums');
  let air: AirField | undefined;
  for (const [n, pass] of passes.entries()) {
    const result = await measurePass(backend, layout, pass, (share) => onSums?.((n + share) / passes.length));
    pass.places.forEach((place, at) => (measured[place] = result.rows[at]));
    air ??= result.air;
  }
  const shadows = plan.shadowing ? await shadowsOf(backend, layout, watch?.('shadows')) : undefined;
  const sky = plan.hemisphere ? await skyOf(backend, layout, watch?.('hemisphere')) : undefined;

  const hills = measuredHills(prepared.patch, grid);
  const rows = observations.map((observation, n): ScatterRow => ({
    ...labelsOf(observation, stations),
    roughness: roughnessOf(observation.geometry, heights.rms),
    ...(measured[n]?.powers ?? NO_POWERS),
    ...(shadows && {
      ...visibilityOf(shadows[n]),
      theory: { litFraction: smithFraction(hills, heights.rms, observation.geometry.grazing) },
    }),
    ...(sky && { budget: sky.maps[n % sky.maps.length].budget }),
  }));
  const checked = observations.map((observation, n) => ({
    ...observation,
    hills,
    rmsHeight: heights.rms,
    shadows: shadows?.[n],
    reading: measured[n] && {
      ...rows[n],
      ...observation,
      power: rows[n].power!,
      mirrorPower: measured[n].mirrorPower,
    },
  }));
  return {
    report: {
      version: FORMAT_VERSION,
      warnings: [
        ...warnings,
        ...runWarnings(stations, checked, sky?.maps[0].bandEdge),
        ...floorWarnings(measured),
      ],
      parameters: { ...stations.parameters, ...asked.parameters, ...choices },
      backend: backend.info,
      grid: prepared.grid,
      heights,
      rows,
    },
    arrays: sky?.arrays,
    waveField: air && airArrays(air, stations.specular.wavelength, heights.mean),
  };
}

export async function scatter(
  backend: Backend,
  map: HeightMap,
  plan: ScatterPlan,
  watch?: Watch,
): Promise<Scattering> {
  return runScatter(backend, layOutScatter(map, plan), watch);
}
