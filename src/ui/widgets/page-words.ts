// The studies' messages name the command's flags. The page has controls in their place, and lacks some.
import { flagOf } from '../../base/diagnostics.ts';
import { namesOf, RECORDS } from '../../parameters/schema.ts';
import { FIELD_NAMES, FIELDS } from '../state/file-fields.ts';

const LABELS = new Map([
  ...namesOf(RECORDS).map((name) => [flagOf(name), RECORDS[name].control?.label] as const),
  ...FIELD_NAMES.map((name) => [flagOf(name), FIELDS[name][0]] as const),
]);

/** A last alternative that is a flag, or a sentence that advises one. */
const ADVICE = /(?:(, or (?:use )?)|(?<=\.) [^."]*\b[Uu]se )(--[a-z-]+)[^."]*\./g;
/** What stands in quotes is a command or the user's own text, and is matched only to be passed over. */
const FLAG = /"(?:\\.|[^"\\])*"|(?<=^|\s)--[a-z][a-z-]*/g;

export function inPageWords(text: string): string {
  return text
    .replaceAll(ADVICE, (advice, or: string, flag: string) => (LABELS.get(flag) ? advice : or ? '.' : ''))
    .replaceAll(FLAG, (found, at: number, whole: string) => {
      if (found.startsWith('"')) return found;
      if (LABELS.get(found)) return `“${LABELS.get(found)}”`;
      const words = found === '--hemisphere' ? 'the lobe' : found.slice(2).replaceAll('-', ' ');
      return at === 0 || whole[at - 2] === '.' ? words[0].toUpperCase() + words.slice(1) : words;
    });
}
