// What merging needs of any ensemble that was run in shards.
import type { BackendInfo } from '../backend/backend.ts';
import { flagOf, InputError, quote, warning, type Warning } from '../base/diagnostics.ts';
import { distinct } from '../base/objects.ts';

export interface PatchRange {
  first: number;
  count: number;
}

export interface Shard<Sums = unknown> {
  /** For messages. */
  name: string;
  /** Not checked yet. */
  parameters: Record<string, unknown>;
  warnings: Warning[];
  backend: BackendInfo;
  patchRanges: PatchRange[];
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

export function replanned<Plan>({ name }: Shard, plan: () => Plan): Plan {
  try {
    return plan();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${quote(name)} has damaged parameters: ${error.message}`)
      : error;
  }
}

export function misfitError({ name }: Shard): InputError {
  return new InputError(`The sums in ${quote(name)} do not fit its parameters. Run that shard again.`);
}

/** `all` are the shards' parameters, but for their patches. `cureFor` may know better advice for one that differs. */
export function refuseDifferent(
  shards: Shard[],
  all: Record<string, unknown>[],
  cureFor?: (key: string, shard: number) => string | false,
): void {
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
      const cure = cureFor?.(key, n) || 'Merge only shards of one ensemble.';
      throw new InputError(
        `${quote(shards[0].name)} and ${quote(shards[n].name)} differ in ${flagOf(key)}: ${one} and ${other}. ${cure}`,
      );
    }
  });
}

export function joinedRanges(shards: Shard[]): PatchRange[] {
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

export function commonBackend(shards: Shard[]): BackendInfo {
  const adapter = [...new Set(shards.flatMap(({ backend }) => backend.adapter.split('; ')))].join('; ');
  const kind = shards.some(({ backend }) => backend.kind === 'gpu') ? 'gpu' : 'cpu';
  return { kind, adapter, software: shards.some(({ backend }) => backend.software) };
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
