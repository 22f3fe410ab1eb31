// Joins the shards of one path's seas into what a single long run would have given.
import { InputError, quote, type Warning } from '../../base/diagnostics.ts';
import { picked, withoutUndefined } from '../../base/objects.ts';
import { LINK_PARAMETERS } from '../../parameters/studies.ts';
import { poolSkySums, type SkySums } from '../../physics/scattering/ensemble.ts';
import type { HeightMap } from '../../physics/surface/height-map.ts';
import { inPatchOrder, joinShards, mergedWarnings, patchCount, replanned, type Shard } from '../shards.ts';
import { planLink, type LinkPlan } from './choose.ts';
import type { Marched } from './coverage/coverage.ts';
import { concludeLink, type MarchedLink } from './link.ts';
import { WAVE_PATH_PARAMETERS, type LinkOptions } from './options.ts';
import { readRequest, type PathRequest } from './request.ts';
import { fieldsIn, marchedRows, type PathSums } from './sums.ts';

export type PathShard = Shard<PathSums>;

const OPTIONS = ['method', ...LINK_PARAMETERS, ...WAVE_PATH_PARAMETERS];

function fitsPlan(shard: PathShard, plan: LinkPlan): boolean {
  const { name, sums, patchRanges } = shard;
  if (String(marchedRows(plan)) !== String(sums.rows))
    throw new InputError(
      `${quote(name)} marched other rows than a shard does. Run it again with --first-patch ${patchRanges[0].first}.`,
    );
  return (
    plan.march?.seaAt !== undefined &&
    sums.seas.length === patchCount(shard) &&
    sums.seas.every((sea) => sea.length === 2 * sums.rows.length) &&
    sums.trace.length <= 2 * plan.march.times.length
  );
}

function savedTerrain({ spacing, heights }: Required<PathSums>['terrain']): HeightMap {
  return { nx: heights.length, ny: 1, dx: spacing, dy: spacing, heights: Float64Array.from(heights) };
}

function planOf(shard: PathShard, patches: number): LinkPlan {
  const { parameters, sums, patchRanges } = shard;
  const options = {
    ...withoutUndefined(picked(parameters, OPTIONS)),
    patches,
    firstPatch: patchRanges[0].first,
  };
  const terrain = sums.terrain && savedTerrain(sums.terrain);
  return replanned(shard, () => planLink(readRequest(options as LinkOptions, { terrain })), fitsPlan);
}

/** A terrain is known by its heights, whatever its file was called. */
function identityOf({ march }: LinkPlan, { sums }: PathShard): Record<string, unknown> {
  return { ...march!.parameters, patches: undefined, firstPatch: undefined, terrain: sums.terrain };
}

/** The trace follows the first sea, so it is the first shard's. */
function marchedIn(shards: PathShard[]): Marched {
  return {
    seas: shards.flatMap(({ sums }) => sums.seas.map(fieldsIn)),
    trace: fieldsIn(shards[0].sums.trace),
  };
}

async function savedMap({ name, arrays, sums }: PathShard, { march }: LinkPlan): Promise<SkySums> {
  if (!arrays)
    throw new InputError(`${quote(name)} lacks its coverage. Merge the .npz files that --out saves.`);
  const cells = march!.grid.ranges.length * march!.grid.heights.length;
  const [re, im, incoherent] = await arrays(['meanRe', 'meanIm', 'incoherent'], cells);
  const count = sums.seas.length;
  return {
    count,
    mean: Float64Array.from({ length: 2 * re.length }, (_, at) => (at & 1 ? im : re)[at >> 1]),
    squaredDeviation: Float64Array.from(incoherent, (power) => power * (count - 1)),
  };
}

export async function mergePaths(
  given: PathShard[],
  wantsMap: boolean,
): Promise<MarchedLink & { request: PathRequest }> {
  const shards = inPatchOrder(given);
  const plans = shards.map((shard) => planOf(shard, patchCount(shard)));
  const identities = plans.map((plan, n) => identityOf(plan, shards[n]));
  const { patchRanges, backend } = joinShards(shards, identities);
  const plan = planOf(shards[0], patchCount({ patchRanges }));
  const marched = marchedIn(shards);
  for (const shard of wantsMap ? shards : []) {
    const more = await savedMap(shard, plan);
    marched.map = marched.map ? poolSkySums(marched.map, more) : more;
  }
  const { report, arrays } = concludeLink(plan, marched, backend);
  const alone = async (n: number): Promise<Warning[]> =>
    concludeLink(plans[n], marchedIn([shards[n]]), backend).report.warnings;
  const warnings = await mergedWarnings(shards, report.warnings, alone);
  // The terrain's file, and how it was read.
  const others = Object.entries(shards[0].parameters).filter(([name]) => !OPTIONS.includes(name));
  const parameters = { ...report.parameters, ...Object.fromEntries(others) };
  return { report: { ...report, warnings, parameters, patchRanges }, arrays, request: plan.request };
}
