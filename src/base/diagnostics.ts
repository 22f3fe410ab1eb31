/** A fault in what the user gave. The message names the cause and the fix. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** The device cannot be replaced. What it finished before still holds. */
export class BackendGoneError extends Error {}

/** Something the user should know about a result. Codes are stable; messages may be reworded. */
export interface Warning {
  code: string;
  message: string;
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
  const [nearest] = candidates
    .map((name) => ({
      name,
      distance: word.length > 3 && name.startsWith(word) ? 1 : editDistance(word, name),
    }))
    .filter(({ distance }) => distance <= Math.max(2, word.length / 4))
    .toSorted((a, b) => a.distance - b.distance);
  return nearest ? ` Did you mean ${nearest.name}?` : '';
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
