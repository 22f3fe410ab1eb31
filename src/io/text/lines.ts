// Bytes to lines, a chunk at a time, since a large file would not fit one string.
import { InputError } from '../../base/diagnostics.ts';

const CHUNK_BYTES = 2 ** 16;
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

/** Without a byte-order mark, UTF-16 shows in the zero half of each digit. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 1000);
  const isZero = (half: number): boolean =>
    start.filter((byte, n) => byte === 0 && n % 2 === half).length > start.length / 4;
  return isZero(1) ? 'utf-16le' : isZero(0) ? 'utf-16be' : undefined;
}

function* decode(bytes: Uint8Array): Generator<string> {
  const utf16 = utf16Of(bytes);
  const decoder = new TextDecoder(utf16 ?? 'utf-8', { fatal: !utf16 });
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = start + CHUNK_BYTES;
    // A UTF-8 character must not be cut in two.
    if (!utf16) for (let back = 0; back < 3 && bytes[end] >> 6 === 2; back++) end--;
    const chunk = bytes.subarray(start, end);
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: Boolean(utf16) });
    } catch {
      text = new TextDecoder('latin1').decode(chunk);
    }
    yield text;
  }
}

/** The lines after the first `skip`, in UTF-8, UTF-16 or Latin-1 and with any line end. */
export function* linesOf(bytes: Uint8Array, skip: number = 0): Generator<Line> {
  let [unfinished, returns, number] = ['', '', 0];
  for (const chunk of decode(bytes)) {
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

/** Text may hold a stray control character, but binary data is full of them. */
export function startsAsText(bytes: Uint8Array): boolean {
  const [start = ''] = decode(bytes.subarray(0, 4096));
  const controls = Array.from(start).filter((character) => character < ' ' && !/\s/.test(character));
  return controls.length <= 4 + start.length / 50;
}
