// Cutting a line into cells, and finding the separator that does so.
import { InputError, quote } from '../../base/diagnostics.ts';
import { unitSize } from '../../base/units.ts';
import type { Hints } from '../raster.ts';
import { isComment, type Line } from './lines.ts';
import { readEitherWay } from './numbers.ts';

/** Earlier ones win a tie. A space stands for any run of spaces and tabs, a no-break space for any blank. */
const SEPARATORS = ['\t', ';', '|', ' ', ',', '\u00a0'] as const;
export type Separator = (typeof SEPARATORS)[number];

function splitQuoted(text: string, separator: Separator): string[] {
  const cells = [''];
  text.split('"').forEach((piece, n) => {
    const parts = n % 2 ? [piece] : piece.split(separator);
    cells[cells.length - 1] += parts[0];
    for (let part = 1; part < parts.length; part++) cells.push(parts[part]);
  });
  return cells;
}

/** The cells of a line, without their quotes or a comment at the end. */
export function splitCells(line: string, separator: Separator): string[] {
  const text = line.includes('# ') ? line.replace(/\s# [^"]{0,1000}$/, '') : line;
  const isQuoted = text.includes('"');
  if (separator === '\u00a0') return text.trim().split(/\s+/);
  if (separator !== ' ') return isQuoted ? splitQuoted(text, separator) : text.split(separator);
  if (!isQuoted) return text.trim().split(/[ \t]+/);
  return (text.match(/"[^"]*"|[^ \t]+/g) ?? []).map((cell) => cell.replaceAll('"', ''));
}

/** How many cells there are up to the last that is not empty. */
export function extentOf(cells: string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

export function isDate(text: string): boolean {
  return /^\s*(\d{1,4}([-/.])\d\d?\2\d{2,4}|\d\d?:\d\d)/.test(text);
}

/** A name, remark or date. A damaged number or its unit is none, so it cannot be dropped as one. */
export function isLabel(cell: string): boolean {
  if (isDate(cell)) return true;
  return /^[^\p{L}\d]*\p{L}/u.test(cell) && !unitSize('length', cell) && readEitherWay(cell) === undefined;
}

/** The largest set of lines that cut into equally many numbers, perhaps with labels beside them. */
function rowsWith(lines: Line[], separator: Separator): string[][] {
  const byLength = new Map<number, { rows: string[][]; numbers: number }>();
  for (const { text } of lines) {
    const cells = splitCells(text, separator);
    const filled = cells.filter((cell) => cell.trim() !== '');
    const words = filled.filter((cell) => readEitherWay(cell) === undefined);
    const numbers = filled.length - words.length;
    // A word and then one number is a setting, as in "Speed,5". A number and then a word has a remark.
    const fewest = /[ \u00a0]/.test(separator) || words[0] === filled[0] ? 2 : 1;
    if (words.length > 0 && (numbers < Math.max(fewest, words.length) || !words.every(isLabel))) continue;
    // 100 200 300 is three numbers, not one with its thousands set apart.
    if (separator !== ' ' && (cells.length < 2 || (numbers < 2 && /\d \d/.test(text)))) continue;
    const group = byLength.get(cells.length) ?? { rows: [], numbers: 0 };
    group.rows.push(cells);
    group.numbers += numbers;
    byLength.set(cells.length, group);
  }
  return [...byLength.values()].toSorted((a, b) => b.numbers - a.numbers)[0]?.rows ?? [];
}

/** Lines such as 3,25 are one column with decimal commas, or two of whole numbers. */
function commasPartColumns(column: string[], { decimal, layout, isTerrain }: Hints): boolean {
  if (decimal) return decimal === 'point';
  if (layout === 'matrix' || isTerrain || column.some((cell) => /,.*,|\./.test(cell))) return true;
  if (column.some((cell) => /^-0,|,0\d/.test(cell))) return false;
  const firsts = column.map((cell) => Number.parseInt(cell)).filter(Number.isFinite);
  const trends = new Set(firsts.slice(1).map((first, n) => Math.sign(first - firsts[n])));
  // A profile's x moves one way and never comes back.
  if (trends.size <= 1 && !trends.has(0)) return true;
  const wanders = (trends.has(1) && trends.has(-1)) || !(trends.has(1) || trends.has(-1));
  const couldBeThousands = column.every((cell) => !/,/.test(cell) || /,\d{3}$/.test(cell));
  if (wanders && new Set(firsts).size < firsts.length && !couldBeThousands) return false;
  const example = quote(column.find((cell) => cell.includes(',')));
  throw new InputError(
    (named) =>
      `${example} could be one number or two. Give ${named('decimal', 'comma')} for one, or ${named('decimal', 'point')} for two.`,
  );
}

/** The separator that makes the most rows of `sample` regular, and those rows. */
export function findSeparator(sample: Line[], hints: Hints): { separator: Separator; rows: string[][] } {
  const lines = sample.filter(({ text }) => !isComment(text));
  const stated = /^"?sep=(.)/i.exec(sample[0]?.text ?? '')?.[1];
  const candidates = SEPARATORS.map((separator) => ({ separator, rows: rowsWith(lines, separator) }));
  const [best] = candidates.toSorted((a, b) => b.rows.length - a.rows.length);
  const named = candidates.find(({ separator, rows }) => separator === stated && rows.length > 0);
  if (named) return named;
  const commas = candidates.find(({ separator }) => separator === ',')!;
  const column = best.rows[0]?.length === 1 ? best.rows.flat() : [];
  const isInDoubt = commas.rows.length > 0 && column.some((cell) => cell.includes(','));
  return isInDoubt && commasPartColumns(column, hints) ? commas : best;
}
