// What the lines just above a table say about its columns.
import { unitSize } from '../../base/units.ts';
import { statedUnit, withoutDatum, type StatedUnit } from '../stated-unit.ts';
import { extentOf, splitCells, type Separator } from './cells.ts';

export type Role = 'x' | 'y' | 'z' | 'distance' | 'time' | 'clutter' | 'index' | 'valid';

export interface Column {
  name?: string;
  role?: Role;
  unit?: StatedUnit;
  inDegrees?: boolean;
  isDepth?: boolean;
  /** Whether heights are said to be from sea level. */
  isElevation?: boolean;
}

const ROLE_WORDS: [Role, RegExp][] = [
  ['z', /^z$/],
  ['y', /^y$/],
  ['x', /^x$/],
  ['clutter', /^(clutter|cover(age)?|canopy|buildings?|trees?|antenna|fresnel|clearance|zone)$/],
  ['z', /^(heights?|hgt|höhe|hauteur|elev(ation)?|alt(itude)?)$/],
  ['y', /^(lat(itude)?|north(ing)?)$/],
  ['x', /^(lon(g|gitude)?|east(ing)?|lateral|pos(ition)?|length)$/],
  ['distance', /^(dist(ance|anz|ancia)?|entfernung|range|chainage)$/],
  ['time', /^(t|time(stamp)?|zeit|temps)$/],
  ['z', /^(h|ground|terrain)$/],
  ['distance', /^d$/],
  ['valid', /^valid(ity)?$/],
  ['index', /^(index|idx|unnamed|row|id|i|n|no|nr|point|sample)$/],
];

/** Folds full-width and styled letters, and mends a µ that passed through the wrong encoding. */
export function plainText(text: string): string {
  return text.replaceAll(/Âµ|Î¼|\uFFFD(?=m\b)/g, 'µ').normalize('NFKC');
}

function wordsOf(name: string): string[] {
  return name.replaceAll(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}+|\d+/gu) ?? [];
}

/** Units that are no length, or that Roughcast does not convert, and that may end a name with no brackets. */
const OTHER_UNIT =
  /^(m?rad|m?s|sec(ond)?s?|px|pixels?|counts|mils?|thou|fathoms?|furlongs?|chains?|leagues?)$/i;

function bracketsIn(name: string): string[] {
  return Array.from(name.matchAll(/[([{<]([^()[\]{}<>]*)[)\]}>]/g), ([, inside]) => inside);
}

/** The length in a name such as `z (nm)`, `z_nm`, `z / nm`, `z in nm`, `z ft MSL` or `miles from A`. */
function lengthIn(name: string): number | undefined {
  const stated = bracketsIn(name).map(statedUnit);
  const known = stated.find((unit) => typeof unit === 'number');
  if (known) return known;
  const words = wordsOf(withoutDatum(name).replace(/(?<=\p{L})\s*[([{<].*/u, ''));
  // "Length 15 mm" states a size, not the unit of a column.
  const units = words.filter(
    (word, n) => !/\d/.test(words[n - 1] ?? '') && (n === words.length - 1 || /^(?!in$|pm$)../i.test(word)),
  );
  const unit = units.findLast((word) => unitSize('length', word));
  return (unit && unitSize('length', /nautical/i.test(name) ? 'nmi' : unit)) || undefined;
}

/** The unit of a column, whether it is known or not. */
export function unitIn(name: string): StatedUnit | undefined {
  const last = wordsOf(name).slice(1).at(-1) ?? '';
  const others = [
    ...bracketsIn(name).filter((inside) => /[\p{L}°%'′]/u.test(inside)),
    /(?:\sin\s|\s\/)\s*(\p{L}+)$/u.exec(name)?.[1] ?? (OTHER_UNIT.test(last) ? last : ''),
  ];
  return lengthIn(name) ?? others.map(statedUnit).find(Boolean);
}

function describe(name: string): Column {
  const words = wordsOf(name).map((word) => word.toLowerCase());
  const says = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const role = name === '' ? 'index' : ROLE_WORDS.find(([, word]) => says(word))?.[0];
  const unit = unitIn(name) ?? (role === 'time' ? 'time' : undefined);
  const inDegrees =
    typeof unit !== 'number' &&
    /°|\b(deg(rees?)?|lat(itude)?|lon(g|gitude)?)\b/.test(`${words.join(' ')} ${name}`);
  const isElevation = says(/^(elev(ation)?|alt(itude)?)$/) || withoutDatum(name) !== name;
  return { name, role, unit, inDegrees, isElevation, isDepth: says(/^(depths?|tiefe|profondeur)$/) };
}

/** Spaces part both the names and the words of one name, as in `x in mm z (nm)`. */
function namesFromWords(text: string): string[] {
  const names: string[] = [];
  for (const word of text.match(/[([][^()[\]]*[)\]]|\S+/g) ?? []) {
    const continues = /^[([/]/.test(word) || unitSize('length', word) || names.at(-1)?.endsWith('/');
    if (continues && names.length > 0) names[names.length - 1] += ` ${word}`;
    else names.push(word);
  }
  return names;
}

/** A title may have as many words as the table has columns, but few of them name one. */
function areNames(words: string[]): boolean {
  return 2 * words.map(describe).filter(({ role, unit }) => role ?? unit).length > words.length;
}

function splitNames(line: string, separator: Separator, least: number, most: number): string[] | undefined {
  const text = plainText(line).replace(/^ *(#+|%+|\/\/|!) *(columns?:)?/i, '');
  // A row of units has one word to a column. The title "Heights in mm" does not.
  const words = splitCells(text, ' ');
  const bySpaces = [namesFromWords(text), text.trim().split(/\s{2,}/)];
  if (lengthIn(words[0] ?? '')) bySpaces.push(words);
  const byOthers = (['\t', ';', ','] as const).map((other) => splitCells(text, other));
  const ways =
    separator === ' '
      ? [...byOthers, ...bySpaces]
      : [splitCells(text, separator), ...byOthers, ...bySpaces.filter(areNames)];
  // A row of units may leave its last cells empty.
  const names = ways.find((cells) => cells.length >= least && extentOf(cells) <= most);
  return names?.map((name) => name.replaceAll('"', '').trim().slice(0, 200));
}

/** Names and units may be on separate lines. The cells after the first `filled` may have no name. */
export function describeColumns(
  preamble: string[],
  separator: Separator,
  filled: number,
  cells: number,
): Column[] {
  const headers: Column[][] = [];
  for (const line of preamble.filter((text) => /[\p{L}\d]/u.test(text)).toReversed()) {
    // R leaves out the name of its column of row numbers.
    const names = splitNames(line, separator, filled, cells);
    const shifted = line.startsWith('"') && splitNames(`""${separator}${line}`, separator, filled, cells);
    const found = names ?? shifted;
    if (!found || headers.length === (cells === 1 ? 2 : 3)) break;
    headers.push(found.map(describe));
  }
  const known = (header: Column[]): number => header.filter(({ name, role }) => name && role).length;
  const [names = []] = headers.toSorted((a, b) => known(b) - known(a));
  // A title that a spreadsheet padded with separators names nothing.
  const isTitle = cells > 1 && names.slice(1).every(({ name }) => !name) && filled > 1;
  // Beside a bare unit, a bare word is a unit too.
  const unitRow = headers.find(
    (header) => known(header) === 0 && header.some(({ name = '' }) => unitSize('length', name)),
  );
  return Array.from({ length: cells }, (_, n) => {
    const units = headers.map((header) => header[n]?.unit);
    // Over one column, a remark in brackets may belong to a title.
    const isNamed = !isTitle && (cells > 1 || names[n]?.role || /^\S+ ?\S+$/.test(names[n]?.name ?? ''));
    const unknown = statedUnit(unitRow?.[n]?.name) ?? (isNamed ? units.find(Boolean) : undefined);
    return { ...(isTitle ? {} : names[n]), unit: units.find((unit) => typeof unit === 'number') ?? unknown };
  });
}
