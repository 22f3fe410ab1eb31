/** How a message names a parameter, alone or with a value: the command by its flag, and the page by its control. */
export interface Naming {
  (parameter: string, value?: string | number): string;
  /** Whether the reader has no way to give this, so that a phrase should not advise it. The command lacks nothing. */
  lacks?: (parameter: string, value?: string | number) => boolean;
}

/** Words that name parameters. */
export type Phrase = (named: Naming) => string;

export function flagOf(parameter: string, value?: string | number): string {
  const flag = `--${parameter.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === undefined ? flag : `${flag} ${value}`;
}

export function phraseOf(words: string | Phrase): Phrase {
  return typeof words === 'string' ? () => words : words;
}

/** Its message names the cause and the fix, with each parameter as its flag. */
export class PhrasedError extends Error {
  /** The same message, for another way of naming parameters. */
  readonly phrase: Phrase;

  constructor(words: string | Phrase, options?: ErrorOptions) {
    const phrase = phraseOf(words);
    super(phrase(flagOf), options);
    this.phrase = phrase;
  }
}

/** A fault in what the user gave. */
export class InputError extends PhrasedError {
  override readonly name: string = 'InputError';
}

/** The device cannot be replaced. What it finished before still holds. */
export class BackendGoneError extends PhrasedError {}

/** Parameters, in metres, hertz and degrees, that cure a warning once they are set over those of its run. */
export type Remedy = Record<string, string | number | boolean | number[]>;

/** Something the user should know about a result. Codes are stable; messages may be reworded. */
export interface Warning {
  code: string;
  /** The cause. It names no flag and no control, since the command and the page both show it. */
  message: string;
  /** The figures that the message quotes. */
  values: Record<string, number | string>;
  /** Any one of them will do. The best comes first. */
  remedies: Remedy[];
}

export function warning(
  code: string,
  message: string,
  { values = {}, remedies = [] }: Partial<Pick<Warning, 'values' | 'remedies'>> = {},
): Warning {
  return { code, message, values, remedies };
}

/**
 * Spells out whatever could steer a terminal or reorder a line, but for line feeds. The spelling is JSON's own,
 * so JSON keeps its meaning.
 */
export function printable(text: string): string {
  return text.replaceAll(
    /(?!\n)[\p{Cc}\p{Bidi_Control}]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Users' text, made safe and short enough for a one-line message. It keeps its end, where a path has its name. */
export function quote(value: unknown): string {
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return printable(JSON.stringify(text.length > 60 ? `${text.slice(0, 19)}...${text.slice(-38)}` : text));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** " Did you mean …?" for the candidate a few keystrokes from `word`, or nothing. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const distanceTo = (name: string): number =>
    word.length > 3 && name.startsWith(word) ? 1 : editDistance(word, name);
  const [nearest] = candidates
    .filter((name) => distanceTo(name) <= Math.max(2, word.length / 4))
    .toSorted((a, b) => distanceTo(a) - distanceTo(b));
  return nearest ? ` Did you mean ${nearest}?` : '';
}

/** Levenshtein's distance. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length];
}
