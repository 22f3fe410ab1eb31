// Sizes and units in the lines above a table, such as those of Gwyddion's header.
import { unitSize } from '../../base/units.ts';
import { statedUnit, type StatedUnit } from '../stated-unit.ts';
import { plainText } from './column-names.ts';
import { readEitherWay, readNumber } from './numbers.ts';

/** Lengths and units are in metres. */
export interface Metadata {
  /** The key of the width, where the header is Gwyddion's and so stands over a matrix. */
  widthKey?: string;
  width?: number;
  height?: number;
  dx?: number;
  dy?: number;
  lateralUnit?: StatedUnit;
  valueUnit?: StatedUnit;
  nodata?: number;
  /** nx x ny, in the .csv that Roughcast writes. */
  samples?: string;
}

interface Entry {
  key: string;
  value: string;
}

export function entryOf(line: string): Entry {
  const text = plainText(line.slice(0, 300)).replaceAll('"', '');
  const [, key = '', value = ''] = /^[\s#%/!]*([^:=,;\t]*)[:=,;\t](.*)/.exec(text) ?? [];
  const words = key.toLowerCase().replaceAll(/[\s_-]+/g, ' ');
  const cells = value.replaceAll(/[;\t]|,(?!\d)/g, ' ').replace(/^\s*,/, '');
  return { key: words.trim(), value: cells.trim() };
}

function quantityOf(value: string = ''): { size: number; unit: string } | undefined {
  const [, digits = '', unit = ''] = /^([\d.,]+(?:e[+-]?\d+)?)\s*(\S*)$/i.exec(value) ?? [];
  const size = readNumber(digits, digits.includes('.') ? 'point' : 'comma');
  return size ? { size, unit } : undefined;
}

function lengthOf(value?: string): number | undefined {
  const quantity = quantityOf(value);
  const unit = quantity && unitSize('length', quantity.unit);
  return unit && quantity.size * unit;
}

/** Gwyddion translates its keys, so its header is known by its form: two sizes, then a bare unit. */
function gwyddionHeader(preamble: string[]): Metadata | undefined {
  const entries = preamble.filter((line) => /^[\s"]*#.*[:：]/.test(line)).map(entryOf);
  const isSize = ({ key, value }: Entry): boolean =>
    Boolean(quantityOf(value)) && !/^(d ?[xy]|[xy])\b|step|spacing|pixel|rows|col/.test(key);
  const start = entries.findIndex((entry, n) => {
    const [next, unit] = [entries[n + 1], entries[n + 2]];
    if (!unit || !isSize(entry) || !isSize(next) || /[\d\s]/.test(unit.value)) return false;
    const hasLengths = lengthOf(entry.value) && lengthOf(next.value);
    return unit.key === 'value units' || (hasLengths && n === 1 && entries.length === 4);
  });
  if (start < 0) return undefined;
  const [first, second, unit] = entries.slice(start);
  const [width, height] = first.key === 'height' ? [second, first] : [first, second];
  return {
    widthKey: width.key,
    width: lengthOf(width.value),
    height: lengthOf(height.value),
    valueUnit: statedUnit(unit.value),
  };
}

export function readMetadata(preamble: string[]): Metadata {
  const entries = preamble.map(entryOf);
  const valueOf = (key: RegExp): string | undefined => entries.find((entry) => key.test(entry.key))?.value;
  const spacing = lengthOf(valueOf(/^((sample|grid) )?spacing$|^(pixel|step|cell) ?size$|^xy calibration$/));
  const stepOf = (axis: string): number | undefined =>
    lengthOf(valueOf(new RegExp(`^(d${axis}|${axis} (spacing|step)|(spacing|step) ${axis})$`))) ?? spacing;
  // "Heights in feet" states a unit, but "Heights in Kent" does not.
  const toldIn = (phrase: RegExp): number | undefined =>
    unitSize('length', phrase.exec(plainText(preamble.join('\n')))?.[1] ?? '');
  const anyUnit = statedUnit(valueOf(/^units?$/));
  const [width, height] = [lengthOf(valueOf(/^width$/)), lengthOf(valueOf(/^height$/))];
  return {
    ...(width && height ? { width, height } : {}),
    dx: stepOf('x'),
    dy: stepOf('y'),
    // A unit that is no length, such as V, is only that of the values.
    lateralUnit:
      statedUnit(valueOf(/^(lateral|xy?|distance|horizontal) ?units?$/)) ??
      toldIn(/\bdistances? (?:are )?in (\p{L}+)/iu) ??
      (Number(anyUnit) || undefined),
    valueUnit:
      statedUnit(valueOf(/^(value|height|elevation|vertical|data|z) ?units?$/)) ??
      toldIn(/\b(?:height|elevation)s? (?:are )?in (\p{L}+)/iu) ??
      anyUnit,
    samples: /^\d+ x \d+$/.exec(valueOf(/^samples$/) ?? '')?.[0],
    nodata: readEitherWay(valueOf(/^no ?data( value)?$/) ?? 'unstated'),
    ...gwyddionHeader(preamble),
  };
}
