// The main job: generate patches and sum their phase terms, batch by batch.
import type { Backend } from '../../backend/backend.ts';
import { overlapped, splitIntoBatches } from '../../backend/batches.ts';
import type { GeneratedPatches } from '../../backend/patches.ts';
import { squaredMagnitude } from '../../base/numbers.ts';
import { oneField } from '../../physics/scattering/ensemble.ts';
import { poolSkyFields, type SkyField } from '../hemisphere/hemisphere.ts';
import { Receivers, type Receiver } from '../methods/phase-sum.ts';
import { countShadows } from '../methods/shadows.ts';
import { poolSums, type SimulationPlan, type SimulationSums } from './plan.ts';

/** The most patches whose hemispheres are pooled in f32, on the device, before they are read back. */
const LONGEST_STRETCH = 16;

export interface Totals {
  sums: SimulationSums;
  /** Each level's field over the sky, with the `hemisphere` option. Later steps update these in place. */
  fields?: SkyField[];
}

export function receiversOf({ rows }: SimulationPlan): Receiver[] {
  return rows.map(({ geometry, rmsHeight }) => ({ geometry, heightUnit: rmsHeight }));
}

async function flatAmplitudes(
  backend: Backend,
  { view, surface, patches }: SimulationPlan,
): Promise<number[]> {
  const flats = view.directions.map((geometry) => ({ geometry, heightUnit: 0 }));
  const receivers = await Receivers.create(backend, view, surface.grid, patches, flats);
  const [{ rho }] = await receivers.measure({ ...patches, count: 1 });
  return rho.map((field) => Math.sqrt(squaredMagnitude(field)));
}

/** Stretches that start short, so that a first picture comes at once. */
function* stretchesOf({ recipe, first, count }: GeneratedPatches): Generator<GeneratedPatches> {
  for (let done = 0, length = 2; done < count; done += length, length = Math.min(done, LONGEST_STRETCH)) {
    yield { recipe, first: first + done, count: Math.min(length, count - done) };
  }
}

/** Yields the running totals after each step. Stop iterating to stop the run. */
export async function* runSimulation(backend: Backend, plan: SimulationPlan): AsyncGenerator<Totals> {
  const { view, surface, hemisphere } = plan;
  const rows = receiversOf(plan);
  const receivers = await Receivers.create(backend, view, surface.grid, plan.patches, rows);
  const flat = view.antennas && (await flatAmplitudes(backend, plan));

  const measure = async (patches: GeneratedPatches): Promise<{ each: SimulationSums[]; peak: number }> => {
    const results = await receivers.measure(patches);
    const peak = Math.max(...results.map((result) => result.peak));
    const shadows = plan.shadowing
      ? await countShadows(backend, patches, surface.grid, rows, peak)
      : undefined;
    const each = results.map(({ moments, rho }, n) => ({
      patches: 1,
      heights: moments,
      rows: rho.map(oneField),
      // The counts come pooled over the batch, so its first patch carries them all.
      shadows: n === 0 ? shadows : undefined,
      flat,
    }));
    return { each, peak };
  };

  let sums: SimulationSums | undefined;
  let fields: SkyField[] | undefined;
  for (const stretch of hemisphere ? stretchesOf(plan.patches) : [plan.patches]) {
    let peak = 0;
    for await (const batch of overlapped(splitIntoBatches(backend, stretch, rows.length), measure)) {
      // Patch by patch, so that no bit of the result depends on the size of a batch.
      sums = (sums ? [sums, ...batch.each] : batch.each).reduce(poolSums);
      peak = Math.max(peak, batch.peak);
      if (!hemisphere) yield { sums };
    }
    if (!hemisphere) return;
    const more = await hemisphere.measure(
      backend,
      stretch,
      peak,
      surface.levels.map((level) => level.rmsHeight),
    );
    fields = fields?.map((field, level) => poolSkyFields(field, more[level])) ?? more;
    yield { sums: sums!, fields };
  }
}
