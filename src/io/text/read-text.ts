// Text has no magic number, so whatever no other reader claims ends here.
import type { Raster, TextHints } from '../raster.ts';
import { isAsc, readAsc } from './asc.ts';
import { readDelimited } from './delimited.ts';
import { unknownFormat } from './find-table.ts';
import { firstLines, linesOf, startsAsText } from './lines.ts';

export function readText(bytes: Uint8Array, hints: TextHints): Raster {
  if (!startsAsText(bytes)) throw unknownFormat();
  const sample = firstLines(linesOf(bytes, hints.skipLines));
  // GRASS stores its rows from the north, so it must not pass for a matrix under a preamble.
  const isGrass = ['north:', 'cols:'].every((key) => sample.some(({ text }) => text.startsWith(key)));
  if (isGrass) throw unknownFormat(', but a GRASS grid');
  return isAsc(sample) ? readAsc(bytes, sample, hints) : readDelimited(bytes, sample, hints);
}
