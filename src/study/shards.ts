// What merging needs of any ensemble that was run in shards.
import type { BackendInfo } from '../backend/backend.ts';
import { flagOf, InputError, quote, warning, type Warning } from '../base/diagnostics.ts';
import { distinct } from '../base/objects.ts';

export interface PatchRange {
  first: number;
  count: number;
}

/** Which patches a result holds, and what worked them out. */
export interface Origin {
  patchRanges: PatchRange[];
  backend: BackendInfo;
}

export interface Shard<Sums = unknown> extends Origin {
  /** For messages. */
  name: string;
  /** Not checked yet. */
  parameters: Record<string, unknown>;
  warnings: Warning[];
  sums: Sums;
  /** Gives the saved arrays of these names, which must each hold `length` values. */
  arrays?: (names: string[], length: number) => Promise<ArrayLike<number>[]>;
}

/** These tell of one file, and are not true of the merged result. */
const OF_ONE_FILE = ['partial', 'patch-gap', 'not-saved'];

/** So that the order of the files changes no bit. */
export function inPatchOrder<Sums>(shards: Shard<Sums>[]): Shard<Sums>[] {
  if (shards.length === 0) throw new InputError('There is nothing to merge. Give one result or more.');
  return shards.toSorted((a, b) => a.patchRanges[0].first - b.patchRanges[0].first);
}

export function patchCount({ patchRanges }: Pick<Shard, 'patchRanges'>): number {
  return patchRanges.reduce((total, { count }) => total + count, 0);
}

type Fit<Sums, Plan> = (shard: Shard<Sums>, plan: Plan) => boolean;

/** A shard's plan, made again from its parameters, which its sums must `fit`. */
export function replanned<Sums, Plan>(shard: Shard<Sums>, plan: () => Plan, fit: Fit<Sums, Plan>): Plan {
  let own: Plan;
  try {
    own = plan();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${quote(shard.name)} has damaged parameters: ${error.message}`);
  }
  if (fit(shard, own)) return own;
  throw new InputError(`The sums in ${quote(shard.name)} do not fit its parameters. Run that shard again.`);
}

/** Better advice for a parameter in which a shard differs from the first, if there is any. */
type CureFor = (key: string, shard: number) => string | false;

function shown(value: unknown): string {
  if (value === undefined) return 'none';
  return quote(Array.isArray(value) ? String(value) : value);
}

function refuseDifferent(shards: Shard[], all: Shard['parameters'][], cureFor?: CureFor): void {
  all.forEach((parameters, n) => {
    // The method comes first, since it decides the grid and the beam.
    for (const key of new Set(['method', ...Object.keys({ ...all[0], ...parameters })])) {
      if (JSON.stringify(all[0][key]) === JSON.stringify(parameters[key])) continue;
      const cure = cureFor?.(key, n) || 'Merge only shards of one ensemble.';
      throw new InputError(
        `${quote(shards[0].name)} and ${quote(shards[n].name)} differ in ${flagOf(key)}: ${shown(all[0][key])} and ${shown(parameters[key])}. ${cure}`,
      );
    }
  });
}

function joinedRanges(shards: Shard[]): PatchRange[] {
  const ranges = shards.flatMap(({ name, patchRanges }) => patchRanges.map((range) => ({ name, ...range })));
  const joined: PatchRange[] = [];
  for (const [n, { name, first, count }] of ranges.sort((a, b) => a.first - b.first).entries()) {
    const last = joined.at(-1);
    const end = last ? last.first + last.count : -1;
    if (first < end) {
      throw new InputError(
        `${quote(ranges[n - 1].name)} and ${quote(name)} both hold patch ${first}. Drop one, or give each shard its own --first-patch.`,
      );
    }
    if (last && first === end) last.count += count;
    else joined.push({ first, count });
  }
  return joined;
}

/** Refuses shards of different ensembles. `identities` are their parameters, but for their patches. */
export function joinShards(shards: Shard[], identities: Shard['parameters'][], cureFor?: CureFor): Origin {
  refuseDifferent(shards, identities, cureFor);
  const adapter = [...new Set(shards.flatMap(({ backend }) => backend.adapter.split('; ')))].join('; ');
  const kind = shards.some(({ backend }) => backend.kind === 'gpu') ? 'gpu' : 'cpu';
  const software = shards.some(({ backend }) => backend.software);
  return { patchRanges: joinedRanges(shards), backend: { kind, adapter, software } };
}

function gapWarnings(patchRanges: PatchRange[]): Warning[] {
  if (patchRanges.length === 1) return [];
  const [{ first, count }, next] = patchRanges;
  const message = `Patches ${first + count} to ${next.first - 1} are in no shard${patchRanges.length > 2 ? ', among others' : ''}. The result holds for the ${patchCount({ patchRanges })} that are. Was a shard left out?`;
  return [warning('patch-gap', message)];
}

/**
 * What a study says of its sums is judged anew for the pooled ones, and is `pooled`. What a shard was told besides, of
 * a file that it read or of its device, is kept. `judged` gives what the study says of one shard alone.
 */
export async function mergedWarnings(
  shards: Shard[],
  pooled: Warning[],
  judged: (shard: number) => Promise<Warning[]>,
): Promise<Warning[]> {
  const dropped = new Set([...OF_ONE_FILE, ...pooled.map(({ code }) => code)]);
  const kept: Warning[] = [];
  for (const [n, { warnings }] of shards.entries()) {
    const isNew = ({ code }: Warning): boolean =>
      !dropped.has(code) && kept.every((own) => own.code !== code);
    if (warnings.some(isNew)) for (const { code } of await judged(n)) dropped.add(code);
    kept.push(...warnings.filter(({ code }) => !dropped.has(code)));
  }
  return [...gapWarnings(joinedRanges(shards)), ...distinct(kept).unique, ...pooled];
}
