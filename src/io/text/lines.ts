// The lines of a text that comes a chunk at a time.
import { InputError } from '../../base/diagnostics.ts';

const LONGEST_LINE = 2 ** 25;
/** Windows programs that translate line ends twice write CR CR LF. */
const LINE_END = /\r{0,2}\n|\r/;
/** Spreadsheet errors such as #N/A start like a comment, but are cells. */
const COMMENT = /^\s*(#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|\/\/|!|```)/;

export interface Line {
  text: string;
  /** Counted from 1, as an editor does. */
  number: number;
}

/** A text's lines after the first `skip`. Each call starts again. */
export type Lines = (skip?: number) => Generator<Line>;

/** With any line end. */
export function* linesOf(chunks: Iterable<string>, skip: number = 0): Generator<Line> {
  let [unfinished, returns, number] = ['', '', 0];
  for (const chunk of chunks) {
    // Returns at the end of a chunk wait for the line feed that may follow.
    const text = returns + chunk;
    returns = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : '';
    const pieces = text.slice(0, text.length - returns.length).split(LINE_END);
    pieces[0] = unfinished + pieces[0];
    unfinished = pieces.pop()!;
    for (const piece of pieces) if (++number > skip) yield { text: piece, number };
    if (unfinished.length > LONGEST_LINE) {
      throw new InputError(`line ${number + 1} has over 33 million characters. Save one row to a line.`);
    }
  }
  if (unfinished && ++number > skip) yield { text: unfinished, number };
}

export function isComment(text: string): boolean {
  return COMMENT.test(text);
}

/** Whether a line holds nothing but spaces and separators. */
export function isBlank(text: string): boolean {
  return !/[^\s,;|"]/.test(text);
}

/** Enough of the first lines to tell the format by, without the blank ones. */
export function firstLines(lines: Iterable<Line>): Line[] {
  const sample: Line[] = [];
  let characters = 0;
  for (const line of lines) {
    if (isBlank(line.text)) continue;
    sample.push(line);
    characters += line.text.length;
    if (sample.length >= 3000 || (characters > 3e5 && sample.length >= 4)) break;
  }
  return sample;
}
