// The ways in which programs and people spell a number.
import { InputError, quote, type Phrase } from '../../base/diagnostics.ts';
import type { Parameters } from '../../parameters/schema.ts';
import type { Line } from './lines.ts';

export type DecimalMark = NonNullable<Parameters['decimal']>;

const VOID =
  /^([+-]?(nan(\(\w*\))?|inf(inity)?|∞|1[.,]#(q?nan|ind|inf)\d*)|#?n\/?a|<na>|#nv|#[a-z/0]+[!?]|null|none|missing|no ?data|\*+)$/i;

function spelling(mark: string, groupMark: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}(?:[${groupMark}'’\s]\d{3})+`;
  return new RegExp(String.raw`^([+-]?)(${grouped}|\d*)(${mark})?(?:[ed]([+-]?\d+))?$`, 'i');
}

const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: spelling(String.raw`\.\d*`, ','),
  comma: spelling(String.raw`,\d+`, '.'),
};

function readSpelledOut(cell: string, mark: DecimalMark): number | undefined {
  if (cell.length > 400) return undefined;
  const text = cell
    .trim()
    .replaceAll(/[−–]/g, '-')
    .replaceAll(/[＋-９]/g, (wide) => String.fromCodePoint(wide.codePointAt(0)! - 0xfee0));
  if (text === '' || VOID.test(text)) return NaN;
  const [, sign, whole = '', fraction = '', exponent = '0'] = SPELLINGS[mark].exec(text) ?? [];
  if (whole === '' && fraction.length < 2) return undefined;
  return Number(`${sign}${whole.replaceAll(/\D/g, '')}.${fraction.slice(1)}e${exponent}`);
}

/** A cell's value: NaN for a void, and undefined for what is no number. */
export function readNumber(cell: string, mark: DecimalMark): number | undefined {
  if (mark === 'point' || !cell.includes('.')) {
    const value = Number(mark === 'point' ? cell : cell.replace(',', '.'));
    // Number() also takes a blank, 0x1f, and a whole number that ends in a separator.
    const isPlain = value === 0 ? cell.includes('0') : Number.isFinite(value);
    if (isPlain && !(Number.isInteger(value) && /[box]|,\s*$/i.test(cell))) return value;
  }
  return readSpelledOut(cell, mark);
}

/** For telling numbers from words before the decimal mark is known. */
export function readEitherWay(cell: string): number | undefined {
  return readNumber(cell, 'point') ?? readNumber(cell, 'comma');
}

/**
 * The first cell that only one mark explains settles it. Failing that, 1.234 is a fraction, and 1,234
 * is one only where `commaIsUsual`.
 */
export function findDecimalMark(
  lines: Iterable<Line>,
  cellsOf: (text: string) => string[],
  commaIsUsual: boolean,
): DecimalMark {
  let doubt: string | undefined;
  let hasPoint = false;
  for (const { text, number } of lines) {
    if (!/[.,]/.test(text)) continue;
    for (const cell of cellsOf(text)) {
      if (!/[.,]/.test(cell)) continue;
      const [point, comma] = [readNumber(cell, 'point'), readNumber(cell, 'comma')];
      if (Object.is(point, comma)) continue;
      if (point === undefined || comma === undefined) return point === undefined ? 'comma' : 'point';
      if (cell.includes('.')) hasPoint = true;
      else doubt ??= `${quote(cell.trim())} on line ${number} could be ${comma} or ${point}`;
    }
  }
  if (!doubt) return 'point';
  if (commaIsUsual && !hasPoint) return 'comma';
  throw new InputError(
    (named) => `${doubt}. Give ${named('decimal', 'comma')} or ${named('decimal', 'point')}.`,
  );
}

export function notANumber(cell: string, line: number): string {
  return `line ${line} has ${quote(cell.trim())} where a number belongs`;
}

/** For a plain word among numbers, which is most likely the instrument's name for a void. */
export function voidAdvice(word: string): Phrase | undefined {
  if (!/^[\p{L} ._?-]{1,40}$/u.test(word)) return undefined;
  return (named) =>
    `If it marks a void, give ${named('nodata', /^\p{L}+$/u.test(word) ? word : `"${word}"`)}. If not, correct it.`;
}
