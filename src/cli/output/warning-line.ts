// A warning for the terminal, with its remedies as flags that can be pasted.
import { flagOf, type Remedy, type Warning } from '../../base/diagnostics.ts';
import { oneLine } from './format.ts';

/** A value may be a word from the user's own file, which a shell must not act on. */
function shellWord(text: string): string {
  return /^[\w.,:+/-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

function flagsFor(parameter: string, value: Remedy[string]): string {
  const flag = flagOf(parameter);
  if (typeof value === 'boolean') return value ? flag : `without ${flag}`;
  const text = [value].flat().join(parameter === 'size' ? 'x' : ',');
  return `${flag}${text.startsWith('--') ? '=' : ' '}${shellWord(text)}`;
}

export function remedyFlags(remedy: Remedy): string {
  return Object.entries(remedy)
    .map(([parameter, value]) => flagsFor(parameter, value))
    .join(' ');
}

export function warningLine({ code, message, remedies }: Warning): string {
  const advice = remedies.length > 0 ? ` Try ${remedies.map(remedyFlags).join(', or ')}.` : '';
  return oneLine(`warning (${code}): ${message}${advice}`);
}
