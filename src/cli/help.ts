import { flagOf } from '../base/diagnostics.ts';
import { flagsOf } from './arguments.ts';
import type { Command } from './command.ts';
import { COMMANDS } from './commands.ts';
import { helpOf } from './flag-help.ts';
import { table } from './output/format.ts';

function listing(lines: string[][]): string {
  return table(lines, 2).replaceAll(/^/gm, '  ');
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
  return notes.flatMap(([cue, note]) => (help.some((line) => cue.test(line)) ? [note] : [])).join('\n');
}

export function mainHelp(): string {
  return [
    'Roughcast: how much of a wave a rough surface still reflects like a mirror.',
    'Usage: roughcast COMMAND [flags]',
    listing([...COMMANDS].map(([name, { summary }]) => [name, summary])),
    exampleList(['theory', 'simulate --model normal', 'simulate --help', '--version']),
  ].join('\n\n');
}

export function commandHelp(name: string, command: Command): string {
  const line = (flag: string): string[] => [
    `${flagOf(flag)} ${helpOf(command, flag)[0]}`,
    helpOf(command, flag)[1],
  ];
  return [
    `roughcast ${name}: ${COMMANDS.get(name)!.summary}.`,
    ['Usage: roughcast', name, command.operands?.label, '[flags]'].filter(Boolean).join(' '),
    listing(flagsOf(command).map(line)),
    notesOn(command),
    exampleList(command.examples),
  ]
    .filter(Boolean)
    .join('\n\n');
}
