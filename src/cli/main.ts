import { version } from '../../package.json';
import { rowsToCsv } from '../io/csv.ts';
import { InputError, messageOf, quote, suggestion } from '../physics/diagnostics.ts';
import { parseArguments } from './arguments.ts';
import { COMMANDS } from './commands.ts';
import { oneLine } from './format.ts';
import { commandHelp, mainHelp } from './help.ts';

export interface Terminal {
  print: (text: string) => void;
  complain: (text: string) => void;
}

async function respond([name, ...args]: string[], terminal: Terminal): Promise<string> {
  if (name === '--version' || name === '-v' || args.includes('--version')) return version;
  if (name === 'help' && args.length > 0) return respond([args[0], '--help'], terminal);
  if (name === undefined || ['--help', '-h', 'help'].includes(name)) return mainHelp();
  const entry = COMMANDS.get(name);
  if (!entry) {
    const hint = suggestion(name, [...COMMANDS.keys()]) || ' See "roughcast --help".';
    throw new InputError(`There is no command ${quote(name)}.${hint}`);
  }
  const { command } = await entry.load();
  const { flags, operands } = parseArguments(name, command, args);
  if (flags.help) return commandHelp(name, command);

  const { report, rows, table } = await command.run(flags, operands);
  for (const { code, message } of report.warnings)
    terminal.complain(`warning (${code}): ${oneLine(message)}\n`);
  if (flags.json) return JSON.stringify(report, null, 2);
  return flags.csv ? rowsToCsv(rows).trimEnd() : table();
}

/** Runs one command line, and gives its exit status. */
export async function main(args: string[], terminal: Terminal): Promise<number> {
  try {
    terminal.print(`${await respond(args, terminal)}\n`);
    return 0;
  } catch (error) {
    terminal.complain(`roughcast: ${oneLine(messageOf(error))}\n`);
    return error instanceof InputError ? 2 : 1;
  }
}
