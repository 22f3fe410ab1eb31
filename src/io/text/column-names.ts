// What the lines just above a table say about its columns.
import { parseQuantity, unitSize } from '../../base/units.ts';
import { extentOf, splitCells, type Separator } from './cells.ts';

export type Role = 'x' | 'y' | 'z' | 'index' | 'valid';

export interface Column {
  name?: string;
  role?: Role;
  /** Metres per unit. */
  unit?: number;
  inDegrees?: boolean;
  isDepth?: boolean;
}

const ROLE_WORDS: [Role, RegExp][] = [
  ['z', /^z$/],
  ['y', /^y$/],
  ['x', /^x$/],
  ['z', /^(h|heights?|höhe|hauteur|elev(ation)?|alt(itude)?)$/],
  ['y', /^(lat(itude)?|north(ing)?)$/],
  ['x', /^(lon(g|gitude)?|east(ing)?|lateral|dist(ance)?|pos(ition)?|length|chainage)$/],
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

/** The unit in a name such as `z (nm)`, `z_nm`, `z / nm` or `z in nm`. */
export function unitIn(name: string): number | undefined {
  for (const [, inside] of name.matchAll(/[([{<]([^()[\]{}<>]*)[)\]}>]/g)) {
    const unit =
      unitSize('length', inside) ?? (/\d\s*\p{L}+$/u.test(inside) && parseQuantity(inside, 'length'));
    if (unit) return unit;
  }
  // "Length 15 mm" states a size, not the unit of a column.
  return /\d\s*\p{L}+\W*$/u.test(name) ? undefined : unitSize('length', wordsOf(name).at(-1) ?? '');
}

/** A unit that instruments record beside heights, and that is no length, as in `phase (rad)`. */
export function otherUnitIn(name: string): string | undefined {
  return /[([](m?rad|deg|°|[mμ]?V|[mμnp]A|k?Hz|[μn]N)[)\]]/.exec(name)?.[1];
}

function describe(name: string): Column {
  const words = wordsOf(name).map((word) => word.toLowerCase());
  const role = name === '' ? 'index' : ROLE_WORDS.find(([, word]) => words.some((w) => word.test(w)))?.[0];
  const unit = unitIn(name);
  const inDegrees =
    !unit && /°|\b(deg(rees?)?|lat(itude)?|lon(g|gitude)?)\b/.test(`${words.join(' ')} ${name}`);
  return {
    name,
    role,
    unit,
    inDegrees,
    isDepth: words.some((word) => /^(depths?|tiefe|profondeur)$/.test(word)),
  };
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

function splitNames(line: string, separator: Separator, least: number, most: number): string[] | undefined {
  const text = plainText(line).replace(/^ *(#+|%+|\/\/|!) *(columns?:)?/i, '');
  // A row of units has one word to a column. The title "Heights in mm" does not.
  const words = splitCells(text, ' ');
  const bySpaces = [namesFromWords(text), text.trim().split(/\s{2,}/)];
  if (unitIn(words[0] ?? '')) bySpaces.push(words);
  const byOthers = (['\t', ';', ','] as const).map((other) => splitCells(text, other));
  const ways =
    separator === ' ' ? [...byOthers, ...bySpaces] : [splitCells(text, separator), ...byOthers, ...bySpaces];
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
  return Array.from({ length: cells }, (_, n) => ({
    ...(isTitle ? {} : names[n]),
    unit: headers.find((header) => header[n]?.unit)?.[n].unit,
  }));
}
