// Text has no magic number, so whatever no other reader claims ends here.
import { refuseForeign, unknownFormat } from '../foreign.ts';
import { cutRowWarnings } from '../plausibility.ts';
import type { Hints, Raster } from '../raster.ts';
import { isAsc, readAsc } from './asc.ts';
import { readDelimited } from './delimited.ts';
import { chunksOf } from './encoding.ts';
import { firstLines, linesOf, type Lines } from './lines.ts';
import { isSg3, readSg3 } from './sg3.ts';

/** The characters that a foreign format is known by, and that show whether the last row is whole. */
const SAMPLE = { start: 4096, end: 2 ** 18 };

/** Text may hold a stray control character, but binary data are full of them. */
function isBinary(text: string): boolean {
  return (text.match(/[^\s\P{Cc}]/gu)?.length ?? 0) > 4 + text.length / 50;
}

export function readText(bytes: Uint8Array, hints: Hints): Raster {
  const chunks = chunksOf(bytes);
  const [start] = chunks();
  refuseForeign(start.slice(0, SAMPLE.start));
  let tail = '';
  function* text(): Generator<string> {
    let latest = '';
    for (const chunk of chunks()) {
      // Many instruments write a text header over binary heights.
      if (isBinary(chunk.replace(/\0+$/, '')))
        throw unknownFormat(', as it holds binary data, or text that must be saved as UTF-8');
      latest = latest.slice(chunk.length - SAMPLE.end) + chunk;
      yield chunk;
    }
    tail = latest;
  }

  const word =
    typeof hints.nodata === 'string' &&
    hints.nodata.replaceAll(/[^\p{L} ]/gu, (sign) => `\\u{${sign.codePointAt(0)!.toString(16)}}`);
  const voids = word && new RegExp(`(?<![^\\s,;|"])${word}(?![^\\s,;|"])`, 'giu');
  const lines: Lines = function* (skip) {
    for (const line of linesOf(text(), skip))
      yield voids ? { ...line, text: line.text.replace(voids, 'NaN') } : line;
  };
  const sample = firstLines(lines(hints.skipLines));
  const raster = isAsc(sample)
    ? readAsc(lines, bytes.length, sample, hints)
    : (isSg3(sample) ? readSg3 : readDelimited)(lines, sample, hints);
  return { ...raster, warnings: [...(raster.warnings ?? []), ...(hints.window ? [] : cutRowWarnings(tail))] };
}
