// Benchmark runs that were saved, and how two of them compare.
import * as v from 'valibot';
import type { BackendInfo } from '../backend/backend.ts';
import { FORMAT_VERSION, type Report } from '../backend/report.ts';
import { printable, warning } from '../base/diagnostics.ts';
import { BACKEND, readSavedJson } from '../io/saved-json.ts';
import type { BenchReport, BenchRow } from './results.ts';

/** Bounded both ways, so that a ratio of two is finite. */
const figure = v.nullable(v.union([v.literal(0), v.pipe(v.number(), v.minValue(1e-100), v.maxValue(1e100))]));
const label = v.pipe(v.string(), v.maxLength(200));

const rating = v.optional(figure, null);
const ceiling = v.pipe(v.number(), v.minValue(1), v.maxValue(1e100));

const WARNING = v.pipe(
  v.object({
    code: label,
    message: v.pipe(v.string(), v.maxLength(2000)),
    values: v.optional(v.record(label, v.any())),
  }),
  v.transform(({ code, message, values }) => warning(printable(code), printable(message), { values })),
);
export const SAVED_WARNINGS = v.optional(v.pipe(v.array(WARNING), v.maxLength(1000)), []);

const ROW = v.looseObject({
  kernel: label,
  variant: label,
  size: figure,
  unit: label,
  median: figure,
  min: figure,
  max: figure,
  ceilingShare: rating,
  boundBy: v.nullish(v.picklist(['memory', 'arithmetic']), null),
  cpuRatio: rating,
  bytesPerFacet: rating,
  operationsPerFacet: rating,
  error: v.nullish(v.pipe(v.number(), v.finite()), null),
});

const RUN = v.looseObject({
  backend: BACKEND,
  warnings: SAVED_WARNINGS,
  ceilings: v.nullish(v.object({ bandwidth: ceiling, arithmetic: ceiling }), null),
  rows: v.pipe(v.array(ROW), v.maxLength(2000)),
});

export type SavedRun = Pick<BenchReport, 'backend' | 'warnings' | 'ceilings'> & {
  rows: Omit<BenchRow, 'runs' | 'timer'>[];
};

export function readSavedRun(bytes: Uint8Array, name: string): Promise<SavedRun> {
  return readSavedJson(bytes, name, RUN, 'roughcast bench --json');
}

export interface ComparedRow extends Pick<BenchRow, 'kernel' | 'variant' | 'size' | 'unit'> {
  first: number | null;
  second: number | null;
  /** Second over first. */
  ratio: number | null;
  /** Whether the runs' ranges overlap, so that the ratio may be only noise. */
  withinSpread: boolean | null;
}

export interface Comparison extends Report {
  backends: BackendInfo[];
  rows: ComparedRow[];
}

export function compareRuns(first: SavedRun, second: SavedRun): Comparison {
  const keyOf = ({ kernel, variant, size, unit }: SavedRun['rows'][number]): string =>
    JSON.stringify([kernel, variant, size, unit]);
  const [ones, others] = [first, second].map((run) => new Map(run.rows.map((row) => [keyOf(row), row])));
  const rows = [...new Map([...ones, ...others])].map(([key, { kernel, variant, size, unit }]) => {
    const [a, b] = [ones.get(key), others.get(key)];
    const both = a?.median && b?.median;
    return {
      kernel,
      variant,
      size,
      unit,
      first: a?.median ?? null,
      second: b?.median ?? null,
      ratio: both ? b.median! / a.median! : null,
      withinSpread: both ? a.min! <= b.max! && b.min! <= a.max! : null,
    };
  });
  const warnings = Object.entries({ first, second }).flatMap(([side, run]) =>
    run.warnings.map((own) => ({ ...own, message: `Of the ${side} run: ${own.message}` })),
  );
  return { version: FORMAT_VERSION, warnings, backends: [first.backend, second.backend], rows };
}
