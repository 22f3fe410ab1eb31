// A map's field in every direction.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import type { GivenPatch } from '../../backend/patches.ts';
import { signedIndex } from '../../base/numbers.ts';
import { sumPowers } from '../../physics/math/moments.ts';
import type { SkySums } from '../../physics/scattering/ensemble.ts';
import { roughnessOf } from '../../physics/scattering/geometry.ts';
import { hemisphereArrays, type HemisphereArrays } from '../hemisphere/arrays.ts';
import type { CheckedBudget } from '../hemisphere/budget-warnings.ts';
import { Hemisphere } from '../hemisphere/hemisphere.ts';
import { patchPower, type PowerMaps } from '../hemisphere/power-maps.ts';
import { channelsOf } from '../setup/observations.ts';
import type { Layout } from './scatter-layout.ts';

interface MapSky {
  hemisphere: Hemisphere;
  sums: SkySums;
  /** For each channel. */
  maps: PowerMaps[];
}

/** The bins within one turn of phase across the map. */
function mirrorLobe({ sky, grid }: Hemisphere): number[] {
  const within = (bins: number, samples: number): number[] =>
    [...Array(bins).keys()].filter((bin) => Math.abs(signedIndex(bin, bins)) * (samples - 1) < bins);
  return within(sky.ny, grid.ny).flatMap((j) => within(sky.nx, grid.nx).map((i) => j * sky.nx + i));
}

/** As in the rows, the mirror's own lobe leaves the voids out. */
function copyMirrorLobe(from: MapSky, into: MapSky): void {
  for (const bin of mirrorLobe(from.hemisphere)) {
    into.sums.mean.set(from.sums.mean.subarray(2 * bin, 2 * bin + 2), 2 * bin);
    into.maps.forEach((maps, n) => {
      for (const name of ['coherent', 'incoherent', 'total'] as const)
        maps[name][bin] = from.maps[n][name][bin];
    });
  }
}

/** Past large voids the budget still holds, since it takes what is not mirrored as diffuse. Where that goes is unknown. */
export async function skyOf(
  backend: Backend,
  { map, plan, rows }: Layout,
  onAdvance?: OnAdvance,
): Promise<{ budgets: CheckedBudget[]; arrays: () => HemisphereArrays }> {
  const { heights, heightUnit, patch } = map.prepared;
  const channels = channelsOf(plan.asked.observations).map((_, n) => rows[n].probe);
  const measured = async (own: GivenPatch, advance?: OnAdvance): Promise<MapSky> => {
    const { peak } = sumPowers(own.heights);
    const hemisphere = new Hemisphere(plan.stations, map.grid, own.heights);
    hemisphere.refuseTooTall(peak * heightUnit);
    const [sums, flat] = await hemisphere.measure(backend, own, peak, [heightUnit, 0], advance);
    return { hemisphere, sums, maps: channels.map((channel) => patchPower(hemisphere, channel, sums, flat)) };
  };
  const whole = map.wholeUnder(plan.stations.illumination);
  const sky = await measured(whole ?? patch, onAdvance);
  const { hemisphere, sums, maps } = sky;
  if (!whole) for (const { incoherent } of maps) incoherent.fill(NaN);
  else if (whole !== patch) copyMirrorLobe(await measured(patch), sky);
  const arrays = (): HemisphereArrays => {
    const roughness = roughnessOf(plan.stations.specular, heights.rms);
    const level = { roughness, rmsHeight: heights.rms, skySums: hemisphere.raised(sums, heights.mean) };
    const layers = maps.map((power) => ({ ...level, power }));
    return hemisphereArrays(hemisphere, layers);
  };
  return { budgets: maps.map((power, n) => ({ ...power, boundary: channels[n].boundary })), arrays };
}
