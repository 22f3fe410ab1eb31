// Reads whatever this view or the command can save as JSON: a run, or a comparison of two.
import * as v from 'valibot';
import { InputError, quote } from '../../../base/diagnostics.ts';
import { readSavedRun, SAVED_WARNINGS } from '../../../bench/saved-runs.ts';
import { BACKEND, readSavedJson } from '../../../io/saved-json.ts';
import type { Entry } from './entries.ts';

/** A full run is about 40 kB. */
const MOST_BYTES = 2 ** 22;

const figure = v.nullable(v.union([v.literal(0), v.pipe(v.number(), v.minValue(1e-200), v.maxValue(1e200))]));
const label = v.pipe(v.string(), v.maxLength(200));
const ROW = v.object({
  kernel: label,
  variant: label,
  size: figure,
  unit: label,
  first: figure,
  second: figure,
  ratio: figure,
  withinSpread: v.nullable(v.boolean()),
});
const COMPARISON = v.object({
  warnings: SAVED_WARNINGS,
  backends: v.strictTuple([BACKEND, BACKEND]),
  rows: v.pipe(v.array(ROW), v.maxLength(4000)),
});

export async function readSavedFile(file: File): Promise<Entry> {
  const { name, size } = file;
  if (size > MOST_BYTES) throw new InputError(`${quote(name)} is too large to be a saved run.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return readSavedJson(bytes, name, COMPARISON, '').then(
    (comparison) => ({ name, comparison }),
    async () => ({ name, saved: await readSavedRun(bytes, name) }),
  );
}
