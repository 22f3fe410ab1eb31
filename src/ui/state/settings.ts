// A setting is one key of a link or a tour. Values come as text from a link, and as JSON from a tour.
import { InputError, quote } from '../../base/diagnostics.ts';
import { list, misread, quantity, readingOf, type Reader } from '../../parameters/readers.ts';
import { readParameters, type ParameterName } from '../../parameters/schema.ts';

export interface Setting<Value> {
  read: Reader<Value>;
  /** A stored link or tour takes this for whatever it leaves out, so it may never change. */
  initial: Value;
}

type Settings = Record<string, Setting<unknown>>;
export type ValuesOf<Table extends Settings> = { [Key in keyof Table]: Table[Key]['initial'] };

export function setting<Value>(read: Reader<Value>, initial: NoInfer<Value>): Setting<Value> {
  return { read, initial };
}

/** The command's own reader, for a parameter of which the page holds one value. */
export function single<Value>(name: ParameterName): Reader<Value> {
  return (input, context) => {
    const values = [readParameters({ [name]: input }, [name])[name]].flat();
    if (new Set<unknown>(values).size !== 1) throw misread(context, 'takes one value here.');
    return values[0] as Value;
  };
}

export function optional<Value>(read: Reader<Value>): Reader<Value | null> {
  const readOrNull: Reader<Value | null> = (input, context) => (input === null ? null : read(input, context));
  return Object.assign(readOrNull, { options: read.options });
}

export function tuple<Values>(...ranges: [least: number, most: number][]): Reader<Values> {
  return (input, context) => {
    const values = list((item) => item)(input, context);
    if (values.length !== ranges.length) throw misread(context, `must be ${ranges.length} numbers.`);
    return values.map((value, n) => quantity('number', ...ranges[n])(value, context)) as Values;
  };
}

/** Every setting of the table, checked, and at its initial value where `input` leaves it out. */
export function readSettings<Table extends Settings>(table: Table, input: unknown): ValuesOf<Table> {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new InputError('It holds no settings.');
  const given = Object.entries(input).map(([key, value]) => {
    if (!Object.hasOwn(table, key)) throw new InputError(`There is no setting named ${quote(key)}.`);
    return [key, table[key].read(value, readingOf(key))];
  });
  return Object.fromEntries([...Object.entries(table).map(([key, { initial }]) => [key, initial]), ...given]);
}
