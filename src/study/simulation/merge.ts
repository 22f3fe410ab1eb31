// Pools the shards of one ensemble into what a single long run would have given.
import { InputError, quote, type Warning } from '../../base/diagnostics.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import { poolSkySums, type SkySums } from '../../physics/scattering/ensemble.ts';
import { obliquity } from '../../physics/scattering/factors.ts';
import { skyDirection } from '../../physics/scattering/sky.ts';
import { shiftedBin, SUM_NAMES } from '../hemisphere/arrays.ts';
import { hasQuality } from '../measure/solves.ts';
import { isPlain } from '../setup/observations.ts';
import {
  commonBackend,
  inPatchOrder,
  joinedRanges,
  mergedWarnings,
  misfitError,
  patchCount,
  refuseDifferent,
  replanned,
  type Shard,
} from '../shards.ts';
import { inRowOrder } from './family.ts';
import { planSimulation, type SimulationPlan } from './plan.ts';
import { concludeSimulation, type Simulation } from './simulate.ts';
import { poolSums, type SimulationSums } from './sums.ts';

export type SimulationShard = Shard<SimulationSums>;

function planOf(shard: SimulationShard): SimulationPlan {
  const { name, parameters, sums } = shard;
  if (sums.missingRows)
    throw new InputError(`${quote(name)} was stopped before all its rows had a patch. Run that shard again.`);
  // The first results had only Kirchhoff's method, and do not name it.
  const options = { method: 'kirchhoff', ...parameters, patches: 1, firstPatch: 0 } as SimulateOptions;
  const plan = replanned(shard, () => planSimulation(options, sums.choices));
  const isSolved = inRowOrder(plan, ({ rows }) => rows.map(hasQuality), false);
  const isWhole =
    sums.choices?.length === plan.choices?.length &&
    sums.rows.length === plan.rows.length &&
    sums.rows.every(({ count }) => count === sums.patches) &&
    patchCount(shard) === sums.patches &&
    sums.shadows?.length === (plan.shadowing ? plan.rows.length : undefined) &&
    isSolved.every((own, n) => own === Boolean(sums.qualities?.[n])) &&
    (sums.qualities ?? sums.rows).length === plan.rows.length &&
    sums.flat?.length === (plan.stations.antennas && plan.stations.directions.length);
  if (!isWhole) throw misfitError(shard);
  return plan;
}

/** A run under `auto` is the same as one that names what it chose, row by row. */
function identityOf({ parameters, choices }: SimulationPlan): Record<string, unknown> {
  if (!choices) return parameters;
  const names = parameters.size
    ? (['method'] as const)
    : (['method', 'size', 'spacing', 'illumination'] as const);
  const chosen = names.map((name) => {
    const values = choices.map((choice) => choice[name] ?? 'none');
    return [name, new Set(values.map(String)).size > 1 ? values : values[0]];
  });
  return { ...parameters, ...Object.fromEntries(chosen) };
}

/** With no material or method an .npz holds only ρ = F·S, and F is never 0. Any other holds S too. */
async function savedSkies({ name, arrays, sums }: SimulationShard, plan: SimulationPlan): Promise<SkySums[]> {
  if (!arrays)
    throw new InputError(
      `${quote(name)} lacks its hemisphere's maps. Merge the .npz files that --out saves.`,
    );
  const [{ sky }, levels, holdsRho] = [
    plan.hemisphere!,
    plan.surface.levels.length,
    isPlain(plan.observations),
  ];
  const bins = sky.nx * sky.ny;
  const [re, im, incoherent] = await arrays(
    holdsRho ? ['meanRe', 'meanIm', 'incoherent'] : [...SUM_NAMES],
    levels * bins,
  );
  return Array.from({ length: levels }, (_, level) => {
    const skySums = {
      count: sums.patches,
      mean: new Float64Array(2 * bins),
      squaredDeviation: new Float64Array(bins),
    };
    for (let bin = 0; bin < bins; bin++) {
      const direction = skyDirection(sky, bin);
      if (Number.isNaN(direction.z)) continue;
      const factor = holdsRho ? obliquity(sky.source, direction) : 1;
      const at = level * bins + shiftedBin(sky, bin);
      skySums.mean[2 * bin] = re[at] / factor;
      skySums.mean[2 * bin + 1] = im[at] / factor;
      skySums.squaredDeviation[bin] =
        skySums.count > 1 ? (incoherent[at] * (skySums.count - 1)) / factor ** 2 : 0;
      if (
        !Number.isFinite(skySums.mean[2 * bin] + skySums.mean[2 * bin + 1] + skySums.squaredDeviation[bin])
      ) {
        throw new InputError(`The maps in ${quote(name)} are damaged. Run that shard again.`);
      }
    }
    return skySums;
  });
}

export async function merge(given: SimulationShard[]): Promise<Simulation> {
  const shards = inPatchOrder(given);
  // Some saved results do not state their wave speed.
  const { waveSpeed } = shards.find(({ parameters }) => parameters.waveSpeed)?.parameters ?? {};
  const plans = shards.map((shard) => planOf({ ...shard, parameters: { waveSpeed, ...shard.parameters } }));
  refuseDifferent(
    shards,
    plans.map(identityOf),
    (key, n) =>
      key === 'method' &&
      Boolean(plans[0].choices) !== Boolean(plans[n].choices) &&
      "One's method is the choice of auto. Run that shard again with the other's --method.",
  );
  const patchRanges = joinedRanges(shards);
  const plan = plans.find(({ choices }) => !choices) ?? plans[0];

  let skies: SkySums[] | undefined;
  for (const shard of plan.hemisphere ? shards : []) {
    const more = await savedSkies(shard, plan);
    skies = skies?.map((skySums, level) => poolSkySums(skySums, more[level])) ?? more;
  }
  const sums = { ...shards.map((shard) => shard.sums).reduce(poolSums), choices: plan.choices };
  const backend = commonBackend(shards);
  const simulation = concludeSimulation(plan, { sums, skies }, backend);
  const alone = async (n: number): Promise<Warning[]> => {
    const totals = { sums: shards[n].sums, skies: plan.hemisphere && (await savedSkies(shards[n], plan)) };
    return concludeSimulation(plans[n], totals, backend).report.warnings;
  };
  Object.assign(simulation.report, {
    warnings: await mergedWarnings(shards, simulation.report.warnings, alone),
    patchRanges,
    parameters: { ...plan.parameters, patches: sums.patches, firstPatch: patchRanges[0].first },
  });
  return simulation;
}
