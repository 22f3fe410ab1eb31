// ITU-R Study Group 3's data bank: a profile in a block of its own, between tables of other things.
import { truncated, type Hints, type Raster } from '../raster.ts';
import { readDelimited } from './delimited.ts';
import { firstLines, type Line, type Lines } from './lines.ts';
import { entryOf } from './metadata.ts';

const BEGIN = /^\W*\{Begin of Profile\}/i;
const END = /^\W*\{End of Profile\}/i;
const COUNT = /^\W*Number of Points/i;

export function isSg3(sample: Line[]): boolean {
  return sample.some(({ text }) => BEGIN.test(text));
}

/** `sample` holds the first of the `lines`. */
export function readSg3(lines: Lines, sample: Line[], hints: Hints): Raster {
  const begin = sample.findIndex(({ text }) => BEGIN.test(text));
  // The names and the units stand just above the block.
  const top = sample[Math.max(0, begin - 2)].number - 1;
  const block: Lines = function* (skip = 0) {
    for (const line of lines(Math.max(skip, top))) {
      if (END.test(line.text)) return;
      if (!BEGIN.test(line.text) && !COUNT.test(line.text)) yield line;
    }
  };
  const raster = readDelimited(block, firstLines(block()), hints);
  const valueOf = (key: RegExp): string =>
    entryOf(sample.find(({ text }) => key.test(text))?.text ?? '').value;
  const count = Number.parseInt(valueOf(COUNT));
  if (raster.nx < count) throw truncated(`it states ${count} points, and holds ${raster.nx}`);
  if (!/^R/i.test(valueOf(/First Point TX or RX/i))) return raster;
  // It starts at the receiver.
  const { places } = raster;
  return {
    ...raster,
    values: (raster.values as Float64Array).toReversed(),
    places: places?.toReversed().map((place) => places.at(-1)! - place),
  };
}
