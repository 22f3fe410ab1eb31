// The main job: generate patches and sum their phase terms, batch by batch.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { overlapped, splitIntoBatches } from '../../backend/batches.ts';
import { onePatch, type GeneratedPatches } from '../../backend/patches.ts';
import { squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { addSums } from '../../physics/math/jackknife.ts';
import { oneRho, scaledRhos } from '../../physics/scattering/ensemble.ts';
import { poolSkySums, type SkySums } from '../hemisphere/hemisphere.ts';
import { prepareMeter } from '../methods/meter.ts';
import { rhosOf, type Meter, type Probe } from '../methods/method.ts';
import { countShadows } from '../methods/shadows.ts';
import { oneAir, poolAirs, type AirSums } from '../waves/air.ts';
import { poolSums, type Family, type SimulationPlan, type SimulationSums } from './plan.ts';

/** The most patches whose hemispheres are pooled in f32, on the device, before they are read back. */
const LONGEST_SKY_STRETCH = 16;
/** Families take turns, so that a stopped run has the same patches of each. Each turn tabulates a spectrum anew. */
const LONGEST_TURN = 128;

export interface Totals {
  sums: SimulationSums;
  /** Each level's sums over the sky, with the `hemisphere` option. Later steps update these in place. */
  skies?: SkySums[];
  /** With the `waveField` option. */
  air?: AirSums;
}

function meterFor(
  backend: Backend,
  { stations, parameters }: SimulationPlan,
  family: Family,
  probes: Probe[] = family.rows,
): Promise<Meter> {
  return prepareMeter(backend, {
    stations,
    grid: family.surface.grid,
    sample: family.patches,
    probes,
    waveField: parameters.waveField,
  });
}

/** Gives each patch's ρ at these probes, which are by default the plan's own. */
export async function prepareRhos(
  backend: Backend,
  plan: SimulationPlan,
  probes?: Probe[],
): Promise<(patches: GeneratedPatches) => Promise<Complex[][]>> {
  const meter = await meterFor(backend, plan, plan.families[0], probes);
  return async (patches) => (await meter.measure(patches)).map((result) => rhosOf(meter, result));
}

async function flatAmplitudes(backend: Backend, plan: SimulationPlan): Promise<number[]> {
  const flats = plan.observations.map((observation) => ({ ...observation, heightUnit: 0 }));
  const [rhos] = await (await prepareRhos(backend, plan, flats))(onePatch(plan.patches, 0));
  return rhos.map((rho) => Math.sqrt(squaredMagnitude(rho)));
}

/** Stretches that start short, so that a first picture comes at once. */
function* stretchesOf(
  all: GeneratedPatches,
  longest: number,
  shortest: number = 2,
): Generator<GeneratedPatches> {
  for (let done = 0, length = shortest; done < all.count; done += length, length = Math.min(done, longest))
    yield { ...all, first: all.first + done, count: Math.min(length, all.count - done) };
}

/** One family's running sums. It pools signals, so that each further channel costs almost nothing. */
class Tally {
  private signals: SimulationSums | undefined;
  /** The largest |h| in the last stretch. */
  peak: number = 0;
  air: AirSums | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly family: Family,
    private readonly meter: Meter,
    private readonly shadowing: boolean,
  ) {}

  /** Whether it tells of its own progress. */
  get isSolved(): boolean {
    return this.meter.batchSize !== undefined;
  }

  get sums(): SimulationSums {
    const { rows, ...rest } = this.signals!;
    return { ...rest, rows: this.meter.taps.map(({ signal, factor }) => scaledRhos(rows[signal], factor)) };
  }

  /** Pauses after each batch. */
  async *add({ first, count }: GeneratedPatches, onAdvance?: OnAdvance): AsyncGenerator<void> {
    const signals = 1 + Math.max(...this.meter.taps.map(({ signal }) => signal));
    const [all, { batchSize }] = [{ ...this.family.patches, first, count }, this.meter];
    this.peak = 0;
    if (batchSize) {
      // A solver waits for the device at every step, so batches gain nothing by overlapping.
      for (const patches of stretchesOf(all, batchSize, 1)) {
        const advance: OnAdvance = (share) =>
          onAdvance?.((patches.first - first + share * patches.count) / count);
        yield this.pool(await this.measure(patches, advance));
      }
      return;
    }
    const batches = splitIntoBatches(this.backend, all, signals);
    for await (const each of overlapped(batches, (patches) => this.measure(patches))) yield this.pool(each);
  }

  /** Patch by patch, so that no bit of the result depends on the size of a batch. */
  private pool(each: SimulationSums[]): void {
    this.signals = (this.signals ? [this.signals, ...each] : each).reduce(poolSums);
  }

  private async measure(patches: GeneratedPatches, onAdvance?: OnAdvance): Promise<SimulationSums[]> {
    const { surface, rows } = this.family;
    const results = await this.meter.measure(patches, onAdvance);
    const peak = Math.max(...results.map((result) => result.peak));
    this.peak = Math.max(this.peak, peak);
    const shadows = this.shadowing
      ? await countShadows(this.backend, patches, surface.grid, rows, peak)
      : undefined;
    for (const { air } of results)
      if (air) this.air = this.air ? poolAirs(this.air, oneAir(air)) : oneAir(air);
    return results.map(({ moments, signals, qualities }, n) => ({
      patches: 1,
      heights: moments,
      rows: signals.map(oneRho),
      qualities,
      // The counts come pooled over the batch, so its first patch carries them all.
      shadows: n === 0 ? shadows : undefined,
    }));
  }
}

function sideBySide(parts: SimulationSums[], flat?: number[]): SimulationSums {
  return {
    patches: parts[0].patches,
    heights: parts.map(({ heights }) => heights.map((sum) => sum / parts.length)).reduce(addSums),
    rows: parts.flatMap(({ rows }) => rows),
    shadows: parts[0].shadows && parts.flatMap(({ shadows }) => shadows!),
    qualities: parts[0].qualities && parts.flatMap(({ qualities }) => qualities!),
    flat,
  };
}

/** Yields the running totals after each step, and tells `onAdvance` of progress within one. Stop iterating to stop the run. */
export async function* runSimulation(
  backend: Backend,
  plan: SimulationPlan,
  onAdvance?: OnAdvance,
): AsyncGenerator<Totals> {
  const { stations, surface, hemisphere, families, patches } = plan;
  const tallies: Tally[] = [];
  for (const family of families)
    tallies.push(new Tally(backend, family, await meterFor(backend, plan, family), plan.shadowing));
  const flat = stations.antennas && (await flatAmplitudes(backend, plan));
  const sums = (): SimulationSums =>
    sideBySide(
      tallies.map((tally) => tally.sums),
      flat,
    );

  if (!hemisphere && tallies.length === 1) {
    for await (const _ of tallies[0].add(patches, onAdvance)) yield { sums: sums(), air: tallies[0].air };
    return;
  }
  let skies: SkySums[] | undefined;
  for (const stretch of stretchesOf(patches, hemisphere ? LONGEST_SKY_STRETCH : LONGEST_TURN)) {
    const advance: OnAdvance = (share) =>
      onAdvance?.((stretch.first - patches.first + share * stretch.count) / patches.count);
    for (const [n, tally] of tallies.entries())
      for await (const _ of tally.add(stretch, (share) => advance((n + share) / tallies.length)))
        if (!hemisphere && !tally.isSolved) advance(n / tallies.length);
    if (hemisphere) {
      const [{ peak }, heightUnits] = [tallies[0], surface.levels.map((level) => level.rmsHeight)];
      // A taller patch later on only takes longer, and a refusal then would lose the work.
      if (!skies) hemisphere.refuseTooTall(peak * Math.max(...heightUnits));
      // No level is pooled until all are measured, so that a stop leaves each with the same patches.
      const more = await hemisphere.measure(backend, stretch, peak, heightUnits, advance);
      skies = skies?.map((skySums, level) => poolSkySums(skySums, more[level])) ?? more;
    }
    yield { sums: sums(), skies };
  }
}
