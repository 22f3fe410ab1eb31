// Reads back a result that Roughcast wrote as JSON.
import * as v from 'valibot';
import { FORMAT_VERSION } from '../backend/report.ts';
import { InputError, quote } from '../base/diagnostics.ts';

export const BACKEND = v.object({
  kind: v.picklist(['gpu', 'cpu']),
  adapter: v.pipe(v.string(), v.maxLength(1000)),
  software: v.boolean(),
});

/** `source` is the command that writes such a file. */
export async function readSavedJson<Schema extends v.GenericSchema>(
  bytes: Uint8Array,
  name: string,
  schema: Schema,
  source: string,
): Promise<v.InferOutput<Schema>> {
  const { decodeText } = await import('./text/encoding.ts');
  const refuse = (cause: string): InputError =>
    new InputError(`${quote(name)} ${cause}. Give the output of "${source}".`);
  let parsed: { version?: unknown } | null;
  try {
    parsed = JSON.parse(decodeText(bytes));
  } catch {
    throw refuse('is not JSON, or is cut short');
  }
  if (Number(parsed?.version) > FORMAT_VERSION)
    throw new InputError(`${quote(name)} was saved by a newer Roughcast. Upgrade to read it.`);
  const result = v.safeParse(schema, parsed);
  if (result.success) return result.output;
  throw refuse(`has no valid ${quote(v.getDotPath(result.issues[0]) ?? 'result')}`);
}
