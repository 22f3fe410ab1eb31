// The main job: generate patches and sum their phase terms, batch by batch.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { overlapped, splitIntoBatches } from '../../backend/batches.ts';
import { onePatch, type GeneratedPatches } from '../../backend/patches.ts';
import { squaredMagnitude } from '../../base/numbers.ts';
import { oneRho } from '../../physics/scattering/ensemble.ts';
import { poolSkySums, type SkySums } from '../hemisphere/hemisphere.ts';
import type { Measure, Receiver } from '../methods/method.ts';
import { countShadows } from '../methods/shadows.ts';
import { poolSums, type SimulationPlan, type SimulationSums } from './plan.ts';

/** The most patches whose hemispheres are pooled in f32, on the device, before they are read back. */
const LONGEST_STRETCH = 16;

export interface Totals {
  sums: SimulationSums;
  /** Each level's sums over the sky, with the `hemisphere` option. Later steps update these in place. */
  skies?: SkySums[];
}

export function receiversOf({ rows }: SimulationPlan): Receiver[] {
  return rows.map(({ geometry, rmsHeight }) => ({ geometry, heightUnit: rmsHeight }));
}

export function prepareMeasure(
  backend: Backend,
  plan: SimulationPlan,
  receivers: Receiver[] = receiversOf(plan),
): Promise<Measure> {
  const { method, stations, surface, patches } = plan;
  return method.prepare(backend, { stations, grid: surface.grid, sample: patches, receivers });
}

async function flatAmplitudes(backend: Backend, plan: SimulationPlan): Promise<number[]> {
  const flats = plan.stations.directions.map((geometry) => ({ geometry, heightUnit: 0 }));
  const [{ rho }] = await (await prepareMeasure(backend, plan, flats))(onePatch(plan.patches, 0));
  return rho.map((one) => Math.sqrt(squaredMagnitude(one)));
}

/** Stretches that start short, so that a first picture comes at once. */
function* stretchesOf({ recipe, first, count }: GeneratedPatches): Generator<GeneratedPatches> {
  for (let done = 0, length = 2; done < count; done += length, length = Math.min(done, LONGEST_STRETCH)) {
    yield { source: 'generated', recipe, first: first + done, count: Math.min(length, count - done) };
  }
}

/** Yields the running totals after each step. Stop iterating to stop the run. `onAdvance` follows the hemispheres within a step. */
export async function* runSimulation(
  backend: Backend,
  plan: SimulationPlan,
  onAdvance?: OnAdvance,
): AsyncGenerator<Totals> {
  const { stations, surface, hemisphere } = plan;
  const rows = receiversOf(plan);
  const measure = await prepareMeasure(backend, plan);
  const flat = stations.antennas && (await flatAmplitudes(backend, plan));

  const sumBatch = async (patches: GeneratedPatches): Promise<{ each: SimulationSums[]; peak: number }> => {
    const results = await measure(patches);
    const peak = Math.max(...results.map((result) => result.peak));
    const shadows = plan.shadowing
      ? await countShadows(backend, patches, surface.grid, rows, peak)
      : undefined;
    const each = results.map(({ moments, rho }, n) => ({
      patches: 1,
      heights: moments,
      rows: rho.map(oneRho),
      // The counts come pooled over the batch, so its first patch carries them all.
      shadows: n === 0 ? shadows : undefined,
      flat,
    }));
    return { each, peak };
  };

  let sums: SimulationSums | undefined;
  let skies: SkySums[] | undefined;
  for (const stretch of hemisphere ? stretchesOf(plan.patches) : [plan.patches]) {
    let peak = 0;
    for await (const batch of overlapped(splitIntoBatches(backend, stretch, rows.length), sumBatch)) {
      // Patch by patch, so that no bit of the result depends on the size of a batch.
      sums = (sums ? [sums, ...batch.each] : batch.each).reduce(poolSums);
      peak = Math.max(peak, batch.peak);
      if (!hemisphere) yield { sums };
    }
    if (!hemisphere) return;
    const heightUnits = surface.levels.map((level) => level.rmsHeight);
    // A taller patch later on only takes longer, and a refusal then would lose the work.
    if (!skies) hemisphere.refuseTooTall(peak * Math.max(...heightUnits));
    const advance: OnAdvance = (share) =>
      onAdvance?.((stretch.first - plan.patches.first + share * stretch.count) / plan.patches.count);
    // No level is pooled until all are measured, so that a stop leaves each with the same patches.
    const more = await hemisphere.measure(backend, stretch, peak, heightUnits, advance);
    skies = skies?.map((skySums, level) => poolSkySums(skySums, more[level])) ?? more;
    yield { sums: sums!, skies };
  }
}
