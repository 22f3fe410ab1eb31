import { flagOf } from '../base/diagnostics.ts';
import { READING } from '../parameters/groups/map.ts';
import { flagsOf } from './arguments.ts';
import type { Command } from './command.ts';
import { COMMANDS } from './commands.ts';
import { helpOf, RARE_FLAGS } from './flag-help.ts';

/** Two screens. */
const PAGE = { lines: 50, columns: 100 };
const FILE_FLAGS = Object.keys(READING);

function wrapped(text: string, indent: number = 0): string {
  const line = new RegExp(`\\S.{0,${PAGE.columns - indent - 1}}(?= |$)`, 'g');
  return text.match(line)!.join('\n'.padEnd(indent + 1));
}

function listing(entries: string[][]): string {
  const width = Math.max(...entries.map(([term]) => term.length)) + 4;
  return entries.map(([term, meaning]) => `  ${term}`.padEnd(width) + wrapped(meaning, width)).join('\n');
}

function flagList(flags: string[], command: Partial<Command> = {}): string {
  return listing(flags.map((flag) => [flagOf(flag, helpOf(command, flag)[0]), helpOf(command, flag)[1]]));
}

function exampleList(examples: string[]): string {
  return `Examples:\n${examples.map((example) => `  roughcast ${example}`).join('\n')}`;
}

/** Only the notes that bear on this command's flags. */
function notesOn(command: Command): string {
  const help = flagsOf(command).map((flag) => helpOf(command, flag).join(' '));
  const notes: [RegExp, string][] = [
    [/\)$/, 'Defaults are in brackets.'],
    [
      /^(LENGTH|ANGLE)/,
      'Quantities take units: 3cm, 10GHz, 0.5rad, pi/2, 8lambda. Bare ones are in metres, hertz or degrees.',
    ],
    [/^(LENGTH|ANGLE|NUMBER)S/, 'A plural value is a list, a,b,c, or a range, from:to:count.'],
    [/^(NAME|SIDE)S/, 'A plural value is a list, a,b,c.'],
  ];
  return notes.flatMap(([cue, note]) => (help.some((line) => cue.test(line)) ? [note] : [])).join(' ');
}

export function mainHelp(): string {
  return [
    'Roughcast: how much of a wave a rough surface still reflects like a mirror.',
    'Usage: roughcast COMMAND [flags]',
    listing([...COMMANDS].map(([name, { summary }]) => [name, summary])),
    exampleList(['theory', 'simulate --model normal', 'simulate --help', 'help files', '--version']),
  ].join('\n\n');
}

export function filesHelp(): string {
  return [
    'How to read a height map: the FILE of scatter, analyze, --like or link --terrain.',
    'Its format is recognised by its content. Most files need none of these flags.',
    flagList(FILE_FLAGS),
    exampleList([
      'analyze scan.csv --height-unit um --decimal comma',
      'scatter dem.tif --window 0,0,1024,1024',
    ]),
  ].join('\n\n');
}

/** `isWhole` explains every flag, however long that is. Otherwise a page too long only names the rarer ones. */
export function commandHelp(name: string, command: Command, isWhole: boolean): string {
  const flags = flagsOf(command).filter((flag) => !FILE_FLAGS.includes(flag));
  const page = (rare: string[], examples: string[]): string =>
    [
      ['Usage: roughcast', name, command.operands?.label, '[flags]'].filter(Boolean).join(' '),
      `  ${COMMANDS.get(name)!.summary}\n`,
      `${flagList(
        flags.filter((flag) => !rare.includes(flag)),
        command,
      )}\n`,
      rare.length > 0 &&
        wrapped(`"roughcast help ${name}" also explains ${rare.map((flag) => flagOf(flag)).join(' ')}`, 2),
      command.flags.includes('heightUnit') &&
        '"roughcast help files" has the flags that say how to read a file.',
      notesOn(command) && `${wrapped(notesOn(command))}\n`,
      exampleList(examples),
    ]
      .filter(Boolean)
      .join('\n');
  const whole = page([], command.examples);
  if (isWhole || whole.split('\n').length <= PAGE.lines) return whole;
  const rare = flags.filter((flag) => RARE_FLAGS.includes(flag));
  return page(rare, command.examples.slice(0, 3));
}
