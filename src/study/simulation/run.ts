// The main job: generate patches and sum their phase terms, batch by batch.
import type { Backend, OnAdvance } from '../../backend/backend.ts';
import { stretchesOf } from '../../backend/batches.ts';
import { onePatch, type GeneratedPatches } from '../../backend/patches.ts';
import { real, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { addSums } from '../../physics/math/jackknife.ts';
import { oneRho } from '../../physics/scattering/ensemble.ts';
import { poolSkySums, type SkySums } from '../hemisphere/hemisphere.ts';
import { prepareMeter } from '../methods/meter.ts';
import { rhosOf, type Meter, type Probe } from '../methods/method.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';
import type { AirSums } from '../waves/air.ts';
import { inRowOrder, workOf, type Family } from './family.ts';
import type { SimulationPlan } from './plan.ts';
import type { SimulationSums } from './sums.ts';
import { Tally } from './tally.ts';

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
  { parameters }: SimulationPlan,
  family: Family,
  probes: Probe[] = family.rows,
): Promise<Meter> {
  return prepareMeter(backend, {
    stations: family.stations,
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

/** Each family counts alike in the heights, which are scaled to the first one's facets. */
function sideBySide(plan: SimulationPlan, parts: SimulationSums[], flat?: number[]): SimulationSums {
  const [{ patches }] = parts;
  const facetsOf = ({ recipe }: SurfaceSetup): number => recipe.nx * recipe.ny;
  const shares = plan.families.map(
    ({ surface }) => facetsOf(plan.surface) / facetsOf(surface) / parts.length,
  );
  const unmeasured = { ...oneRho(real(0)), count: patches };
  const isSolved = parts.some(({ qualities }) => qualities);
  return {
    patches,
    heights: parts.map(({ heights }, n) => heights.map((sum) => sum * shares[n])).reduce(addSums),
    rows: inRowOrder(plan, (_, n) => parts[n].rows, unmeasured),
    shadows: plan.shadowing ? inRowOrder(plan, (_, n) => parts[n].shadows!, [0, 0, 0, 0]) : undefined,
    qualities: isSolved ? inRowOrder(plan, (_, n) => parts[n].qualities ?? [], null) : undefined,
    flat,
    choices: plan.choices,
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
      plan,
      tallies.map((tally) => tally.sums),
      flat,
    );

  if (!hemisphere && tallies.length === 1) {
    for await (const _ of tallies[0].add(patches, onAdvance)) yield { sums: sums(), air: tallies[0].air };
    return;
  }
  const works = families.map(workOf);
  const shares = works.map((work) => work / works.reduce((sum, own) => sum + own));
  let skies: SkySums[] | undefined;
  for (const stretch of stretchesOf(patches, hemisphere ? LONGEST_SKY_STRETCH : LONGEST_TURN)) {
    const advance: OnAdvance = (share) =>
      onAdvance?.((stretch.first - patches.first + share * stretch.count) / patches.count);
    let before = 0;
    for (const [n, tally] of tallies.entries()) {
      for await (const _ of tally.add(stretch, (share) => advance(before + share * shares[n])))
        if (!hemisphere && !tally.isSolved) advance(before);
      before += shares[n];
    }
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
