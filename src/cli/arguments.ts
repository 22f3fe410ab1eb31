import { parseArgs } from 'node:util';
import { flagOf, InputError, quote, suggestion } from '../base/diagnostics.ts';
import type { Command, Flags } from './command.ts';
import { helpOf } from './flag-help.ts';

export function flagsOf(command: Command): string[] {
  return [...new Set([...command.flags, 'json', 'csv', 'help'])];
}

export function parseArguments(
  name: string,
  command: Command,
  args: string[],
): { flags: Flags; operands: string[] } {
  const known = new Map(flagsOf(command).map((flag) => [flagOf(flag), flag]));
  const typeOf = (flag: string): 'string' | 'boolean' => (helpOf(command, flag)[0] ? 'string' : 'boolean');
  const options = Object.fromEntries(
    [...known].map(([spelt, flag]) => [spelt.slice(2), { type: typeOf(flag) }]),
  );
  // Strict mode would refuse `--azimuth -20`, so the tokens are checked here.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });

  const flags: Flags = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const spelt = token.rawName === '-h' ? '--help' : token.rawName;
    const flag = known.get(spelt);
    if (!flag) {
      const typed = args[token.index].split('=')[0];
      const hint = suggestion(typed, [...known.keys()]) || ` See "roughcast ${name} --help".`;
      throw new InputError(`${name} has no flag ${quote(typed)}.${hint}`);
    }
    const [valueName, meaning] = helpOf(command, flag);
    if (flags[flag] !== undefined) throw new InputError(`${spelt} is given twice. Give it once.`);
    if (!valueName && token.value !== undefined)
      throw new InputError(`${spelt} takes no value. Give it alone.`);
    if (valueName && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      throw new InputError(`${spelt} needs a value: ${meaning}.`);
    }
    flags[flag] = token.value ?? true;
  }
  if (flags.json && flags.csv) throw new InputError('--json and --csv both set the output. Give only one.');

  const { label = '', least = 0, most = 0 } = command.operands ?? {};
  if (!flags.help && positionals.length < least) {
    throw new InputError(`${name} needs ${label}, as in: roughcast ${command.examples[0]}`);
  }
  if (positionals.length > most) {
    const meant = `--${positionals[most].split('=')[0]}`;
    const hint = known.has(meant) ? `Did you mean ${meant}?` : 'Write lists with commas and no spaces.';
    throw new InputError(`${name} did not expect ${quote(positionals[most])}. ${hint}`);
  }
  return { flags, operands: positionals };
}
