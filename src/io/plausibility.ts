// Numbers that no surface would have, whatever the format. Each warning names the likely cause.
import { warning, type Warning } from '../base/diagnostics.ts';
import { brief } from '../base/numbers.ts';
import type { HeightMap } from '../physics/surface/height-map.ts';
import { spacingRemedies, type Spacing } from './place/placement.ts';

/** Fewer samples than this say nothing of what is usual in a map. */
const FEWEST = 30;
/** Programs mark voids with a row of nines, or with the end of an integer's range. */
const USUAL_MARKS = /^-?(9{3,}(\.9*)?|3276[78]|65535|214748364[78])$/;
/** An rms slope of 84°. Even mountains stay under 2. */
const ABSURD_SLOPE = 10;
/** In metres: the radius of a hydrogen atom. */
const ATOM = 5e-11;

function rangeOf(
  values: Float64Array,
  without: number = NaN,
): { least: number; most: number; count: number } {
  let [least, most, count] = [Infinity, -Infinity, 0];
  for (let n = 0; n < values.length; n++) {
    if (Number.isNaN(values[n]) || values[n] === without) continue;
    [least, most] = [Math.min(least, values[n]), Math.max(most, values[n])];
    count++;
  }
  return { least, most, count };
}

/** With the digits that an f32 needs, where it is one. */
function shortened(value: number): number {
  return Math.fround(value) === value && !Number.isInteger(value) ? Number(value.toPrecision(9)) : value;
}

/** The least or greatest value, if it lies far from all the rest, and how many samples hold it. */
function strayIn(stored: Float64Array): { value: number; samples: number } | undefined {
  const all = rangeOf(stored);
  for (const value of all.count < FEWEST ? [] : [all.least, all.most]) {
    const { least, most, count } = rangeOf(stored, value);
    const gap = Math.max(least - value, value - most);
    const spread = most - least;
    const isUsual = USUAL_MARKS.test(brief(value, 7)) || USUAL_MARKS.test(String(shortened(value)));
    if (count > 0 && (isUsual ? gap > spread / 2 : spread > 0 && gap > 5 * spread))
      return { value, samples: all.count - count };
  }
  return undefined;
}

/** `stored` are the file's own values. `hasMark` says that another value already marks some as voids. */
export function strayValueWarnings(stored: Float64Array, hasMark: boolean): Warning[] {
  const stray = strayIn(stored);
  if (!stray) return [];
  const values = { ...stray, value: shortened(stray.value) };
  // A map has one void mark, which cannot stand for two values.
  const isOnly = !hasMark && !strayIn(stored.map((value) => (value === stray.value ? NaN : value)));
  const cure = isOnly ? 'It may mark voids' : 'If it marks voids, give all of the file’s voids one mark';
  const message = `The value ${values.value}, in ${stray.samples} of the samples, lies far from all the rest. ${cure}.`;
  return [warning('stray-values', message, { values, remedies: isOnly ? [{ nodata: values.value }] : [] })];
}

/** The rms step between neighbours along a row, and the rms height about the mean. */
function reliefOf({ nx, heights }: HeightMap): { step: number; rms: number; count: number } {
  const origin = heights.find((height) => !Number.isNaN(height)) ?? 0;
  let [steps, pairs, sum, squares, count] = [0, 0, 0, 0, 0];
  for (let n = 0; n < heights.length; n++) {
    const [height, step] = [heights[n] - origin, n % nx ? heights[n] - heights[n - 1] : NaN];
    if (!Number.isNaN(height)) [sum, squares, count] = [sum + height, squares + height * height, count + 1];
    if (!Number.isNaN(step)) [steps, pairs] = [steps + step * step, pairs + 1];
  }
  return { step: Math.sqrt(steps / pairs), rms: Math.sqrt(squares / count - (sum / count) ** 2), count };
}

/** `asDegrees` is the spacing that the map would have if its coordinates were degrees, where they could be. */
export function scaleWarnings(map: HeightMap, asDegrees?: Spacing): Warning[] {
  const { step, rms, count } = reliefOf(map);
  if (count >= FEWEST && rms > 0 && rms < ATOM) {
    const message = `The rms height, ${brief(rms, 2)} m, is smaller than an atom, so the heights were most likely scaled twice. Programs disagree on whether an X3P's z increment applies to floats, for one. Give the unit of the stored heights.`;
    return [warning('subatomic-heights', message, { values: { rms } })];
  }
  const slope = step / (map.dx ?? NaN);
  if (count < FEWEST || !(slope > ABSURD_SLOPE)) return [];
  const remedies =
    asDegrees && step / asDegrees.dx! < ABSURD_SLOPE ? spacingRemedies(asDegrees.dx!, asDegrees.dy!) : [];
  const cause =
    remedies.length > 0
      ? 'The cells look like degrees'
      : 'The heights or the spacing are most likely in another unit. Give the height unit or the spacing';
  const message = `The rms slope is ${brief(slope, 2)}, which is absurd. ${cause}.`;
  return [warning('absurd-slopes', message, { values: { slope }, remedies })];
}

/** Where a text has no final line end, its last row should still end as all the others do. */
export function cutRowWarnings(tail: string): Warning[] {
  const endings = tail
    .split(/[\r\n]+/)
    .slice(1)
    .slice(-200)
    .map((line) => /\d([.,]\d*)?(e[+-]?\d*)?[^\d\p{L}]*$/iu.exec(line.slice(-60))?.[0]);
  const [last, ...others] = endings
    .toReversed()
    .map((ending) => ending?.replaceAll(/\d/g, '0').replace(/[+-]/, '').trimEnd());
  // Decimals count as fixed only if some row shows a final zero, which other writers would have dropped.
  const isFixed = endings.slice(0, -1).some((ending) => /[.,]\d*0$|\D$|e/i.test(ending ?? ''));
  const isShorter = last && others.length >= 3 && last.length < (others[0]?.length ?? 0);
  if (!isFixed || !isShorter || others.some((other) => other !== others[0])) return [];
  const message =
    'The last row lacks what every other ends with, so the file was most likely cut short. Copy it again, or read a window without that row.';
  return [warning('last-row-cut', message)];
}
