// The commands and their flags, in the words of their help.
import { flagOf } from '../../src/base/diagnostics.ts';
import { flagsOf } from '../../src/cli/arguments.ts';
import { COMMANDS } from '../../src/cli/commands.ts';
import { helpOf } from '../../src/cli/flag-help.ts';
import { code, page, table } from './markdown.js';

/** A flag has a row for each meaning that commands give it. */
function flagRows(commands) {
  const rows = new Map();
  for (const { name, command } of commands) {
    for (const flag of flagsOf(command)) {
      const [value, meaning] = helpOf(command, flag);
      const key = `${flag} ${value} ${meaning}`;
      if (!rows.has(key)) rows.set(key, { flag: flagOf(flag), value, meaning, takers: [] });
      rows.get(key).takers.push(name);
    }
  }
  return [...rows.values()]
    .toSorted((a, b) => a.flag.localeCompare(b.flag, 'en'))
    .map(({ flag, value, meaning, takers }) => [
      code(`${flag} ${value}`.trim()),
      meaning,
      takers.length === commands.length ? 'all' : takers.join(', '),
    ]);
}

export async function flagsPage() {
  const commands = await Promise.all(
    [...COMMANDS].map(async ([name, { summary, load }]) => ({ name, summary, ...(await load()) })),
  );
  const usage = ({ name, command }) => code(`${name} ${command.operands?.label ?? ''}`.trim());
  return page(
    '# Commands and flags',
    '`roughcast COMMAND --help` shows one command’s flags, with examples.',
    table(
      ['command', 'does'],
      commands.map((entry) => [usage(entry), entry.summary]),
    ),
    '## Flags',
    'Defaults are in brackets. A plural value takes a list, and quantities take [units](command.md#values).\n' +
      'In JSON and in the [library](../how-to/library.md), `--rms-height` is `rmsHeight`.',
    table(['flag', 'meaning', 'commands'], flagRows(commands)),
  );
}
