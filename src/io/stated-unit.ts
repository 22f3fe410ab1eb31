// A unit of length as a file states it. One that is not understood must never pass for metres.
import { InputError, quote } from '../base/diagnostics.ts';
import { parseQuantity, unitSize } from '../base/units.ts';

/** Metres per unit, or else the words that were not understood. */
export type StatedUnit = number | string;

export const US_FOOT = 1200 / 3937;
export const US_FOOT_NAME = /\bft[ _-]?US\b|US[ _-](survey[ _])?f(oo|ee)?t|foot_US/i;
/** What heights are measured from, as in `ft MSL`, `masl` and `m NAVD88`. */
const DATUM =
  /(a\.? ?)?(m\.?s\.?l|(?<=a\.? ?)[sg]\.?l|(?<=a)[oh]d)(?!\p{L})\.?|above (mean )?sea( level)?|(navd|ngvd|egm|wgs) ?\d*/giu;
const UNSTATED = /^(no|none|unknown|unspecified)?$/i;

export function withoutDatum(text: string): string {
  return text.replaceAll(DATUM, ' ');
}

/** From text that is meant as a unit, such as `µm`, `in feet`, `ft MSL` or `10 nm`. */
export function statedUnit(text: string = ''): StatedUnit | undefined {
  const words = withoutDatum(text)
    .replaceAll(/^\s*in\s+(?=\S)|[,_]|\.\s*$/g, ' ')
    .trim();
  if (UNSTATED.test(words)) return undefined;
  if (US_FOOT_NAME.test(text)) return US_FOOT;
  // Plain words may follow, as in "m above ground", but m/s and mm x10 are other units.
  const [, first = ''] = /^(\p{L}+) (?!per )[\p{L}. ]+$/u.exec(words) ?? [];
  const multiple = /\d\s*\p{L}+$/u.test(words) ? parseQuantity(words, 'length') : undefined;
  return unitSize('length', words) ?? unitSize('length', first) ?? (multiple || text.trim());
}

function isTime(unit: string): boolean {
  return /^(m?s|secs?|seconds?|min|minutes?|h|hours?|days?|time)$/i.test(unit);
}

/** The metres in a unit. `parameter` is the one that overrules it. */
export function metresPer(
  unit: StatedUnit | null | undefined,
  parameter: 'heightUnit' | 'distanceUnit',
): number | undefined {
  if (typeof unit !== 'string') return unit ?? undefined;
  throw new InputError((named) => {
    if (parameter === 'distanceUnit' && isTime(unit))
      return `it is a record in time, and a surface needs heights against distance. If the probe moved at a steady speed, give ${named(parameter)} as the length that it covered in each unit of time.`;
    const [what, kind] = parameter === 'heightUnit' ? ['values', 'heights'] : ['coordinates', 'distances'];
    return `its ${what} are in ${quote(unit)}, which Roughcast knows as no length. If they are ${kind}, give ${named(parameter)} as a unit, or as the length of one.`;
  });
}
