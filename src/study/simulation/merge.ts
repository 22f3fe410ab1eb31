// Pools the shards of one ensemble into what a single long run would have given.
import type { BackendInfo } from '../../backend/backend.ts';
import { flagOf, InputError, quote, warning } from '../../base/diagnostics.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import { obliquity } from '../../physics/scattering/factors.ts';
import { skyDirection } from '../../physics/scattering/sky.ts';
import { shiftedBin, SUM_NAMES } from '../hemisphere/arrays.ts';
import { poolSkySums, type SkySums } from '../hemisphere/hemisphere.ts';
import { isPlain } from '../setup/observations.ts';
import { inRowOrder } from './family.ts';
import { planSimulation, type SimulationPlan } from './plan.ts';
import type { PatchRange, SimulationReport } from './report.ts';
import { concludeSimulation, type Simulation } from './simulate.ts';
import { poolSums } from './sums.ts';

export interface Shard extends Pick<SimulationReport, 'patchRanges' | 'sums' | 'backend'> {
  /** Not checked yet. */
  parameters: Record<string, unknown>;
  /** For messages. */
  name: string;
  /** Gives a saved hemisphere's arrays of these names, which must each hold `length` values. */
  arrays?: (names: string[], length: number) => Promise<ArrayLike<number>[]>;
}

function planOf({ name, parameters, sums, patchRanges }: Shard): SimulationPlan {
  if (sums.missingRows)
    throw new InputError(`${quote(name)} was stopped before all its rows had a patch. Run that shard again.`);
  let plan: SimulationPlan;
  try {
    // The first results had only Kirchhoff's method, and do not name it.
    const options = { method: 'kirchhoff', ...parameters, patches: 1, firstPatch: 0 } as SimulateOptions;
    plan = planSimulation(options, sums.choices);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${quote(name)} has damaged parameters: ${error.message}`)
      : error;
  }
  const isSolved = inRowOrder(plan, ({ rows }) => rows.map(({ method }) => method === 'full-wave'), false);
  const isWhole =
    sums.choices?.length === plan.choices?.length &&
    sums.rows.length === plan.rows.length &&
    sums.rows.every(({ count }) => count === sums.patches) &&
    patchRanges.reduce((total, { count }) => total + count, 0) === sums.patches &&
    sums.shadows?.length === (plan.shadowing ? plan.rows.length : undefined) &&
    isSolved.every((own, n) => own === Boolean(sums.qualities?.[n])) &&
    (sums.qualities ?? sums.rows).length === plan.rows.length &&
    sums.flat?.length === (plan.stations.antennas && plan.stations.directions.length);
  if (!isWhole)
    throw new InputError(`The sums in ${quote(name)} do not fit its parameters. Run that shard again.`);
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

function checkSameRun(shards: Shard[], plans: SimulationPlan[]): void {
  const all = plans.map(identityOf);
  all.forEach((parameters, n) => {
    // The method comes first, since it decides the grid and the beam.
    for (const key of new Set(['method', ...Object.keys({ ...all[0], ...parameters })])) {
      const values = [all[0][key], parameters[key]];
      if (JSON.stringify(values[0]) === JSON.stringify(values[1])) continue;
      const [one, other] = values.map((value) =>
        value === undefined
          ? 'none'
          : quote(Array.isArray(value) || typeof value !== 'object' ? String(value) : value),
      );
      const isChosen = key === 'method' && Boolean(plans[0].choices) !== Boolean(plans[n].choices);
      const cure = isChosen
        ? "One's method is the choice of auto. Run that shard again with the other's --method."
        : 'Merge only shards of one ensemble.';
      throw new InputError(
        `${quote(shards[0].name)} and ${quote(shards[n].name)} differ in ${flagOf(key)}: ${one} and ${other}. ${cure}`,
      );
    }
  });
}

function joinedRanges(shards: Shard[]): PatchRange[] {
  const ranges = shards.flatMap(({ name, patchRanges }) => patchRanges.map((range) => ({ name, ...range })));
  const joined: PatchRange[] = [];
  ranges
    .sort((a, b) => a.first - b.first)
    .forEach(({ name, first, count }, n) => {
      const last = joined.at(-1);
      const end = last ? last.first + last.count : -1;
      if (first < end) {
        throw new InputError(
          `${quote(ranges[n - 1].name)} and ${quote(name)} both hold patch ${first}. Drop one, or give each shard its own --first-patch.`,
        );
      }
      if (last && first === end) last.count += count;
      else joined.push({ first, count });
    });
  return joined;
}

/** With no material or method an .npz holds only ρ = F·S, and F is never 0. Any other holds S too. */
async function savedSkies({ name, arrays, sums }: Shard, plan: SimulationPlan): Promise<SkySums[]> {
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

function commonBackend(shards: Shard[]): BackendInfo {
  const adapter = [...new Set(shards.flatMap(({ backend }) => backend.adapter.split('; ')))].join('; ');
  const kind = shards.some(({ backend }) => backend.kind === 'gpu') ? 'gpu' : 'cpu';
  return { kind, adapter, software: shards.some(({ backend }) => backend.software) };
}

export async function merge(given: Shard[]): Promise<Simulation> {
  if (given.length === 0) throw new InputError('There is nothing to merge. Give one result or more.');
  // In the order of their patches, so that the order of the files changes no bit.
  const shards = given.toSorted((a, b) => a.patchRanges[0].first - b.patchRanges[0].first);
  // Some saved results do not state their wave speed.
  const { waveSpeed } = shards.find(({ parameters }) => parameters.waveSpeed)?.parameters ?? {};
  const plans = shards.map((shard) => planOf({ ...shard, parameters: { waveSpeed, ...shard.parameters } }));
  checkSameRun(shards, plans);
  const patchRanges = joinedRanges(shards);
  const plan = plans.find(({ choices }) => !choices) ?? plans[0];

  let skies: SkySums[] | undefined;
  for (const shard of plan.hemisphere ? shards : []) {
    const more = await savedSkies(shard, plan);
    skies = skies?.map((skySums, level) => poolSkySums(skySums, more[level])) ?? more;
  }
  const sums = { ...shards.map((shard) => shard.sums).reduce(poolSums), choices: plan.choices };
  const simulation = concludeSimulation(plan, { sums, skies }, commonBackend(shards));
  const { report } = simulation;
  Object.assign(report, {
    patchRanges,
    parameters: { ...plan.parameters, patches: sums.patches, firstPatch: patchRanges[0].first },
  });
  if (patchRanges.length > 1) {
    const [{ first, count }, next] = patchRanges;
    const message = `Patches ${first + count} to ${next.first - 1} are in no shard${patchRanges.length > 2 ? ', among others' : ''}. The result holds for the ${sums.patches} that are. Was a shard left out?`;
    report.warnings.unshift(warning('patch-gap', message));
  }
  return simulation;
}
