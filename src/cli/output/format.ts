// Text for the terminal.
import type { BackendInfo } from '../../backend/backend.ts';
import { brief, roundedUp, toDecimals } from '../../base/numbers.ts';

/** The first `textColumns` are set flush left, and the numbers after them flush right. */
export function table(lines: string[][], textColumns: number = 0): string {
  const widths = lines[0].map((_, column) =>
    lines.reduce((most, line) => Math.max(most, line[column].length), 0),
  );
  const align = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return lines.map((line) => line.map(align).join('  ').trimEnd()).join('\n');
}

export type Column<Row> = [heading: string, cell: (row: Row) => string];
/** One that is `false` is left out. */
export type Columns<Row> = (Column<Row> | false)[];

export function tableOf<Row>(rows: readonly Row[], columns: Columns<Row>, textColumns: number = 0): string {
  const shown = columns.filter((column) => column !== false);
  const cells = rows.map((row) => shown.map(([, cell]) => cell(row)));
  return table([shown.map(([heading]) => heading), ...cells], textColumns);
}

export function fixed(value: number | null | undefined, decimals: number = 2): string {
  return value === null || value === undefined ? '-' : toDecimals(value, decimals);
}

/** A level in dB that the truth is under. */
export function bound(db: number | null): string {
  return fixed(db && roundedUp(db, { decimals: 1 }), 1);
}

/** A level in dB, or the floor that hides it. */
export function levelOrFloor(db: number | null, floorDb: number | null): string {
  return floorDb === null ? fixed(db) : `below ${bound(floorDb)}`;
}

export function speckleNote(noun: string, whose: string): string {
  return `A ${noun} in brackets is under ${whose} noise floor: it is this map's speckle, and no estimate of the mirror.`;
}

export function significant(value: number | null | undefined, digits: number = 4): string {
  return value === null || value === undefined ? '-' : brief(value, digits);
}

export function backendLine({ kind, adapter, software }: BackendInfo): string {
  const name = oneLine(adapter);
  return kind === 'cpu'
    ? `Computed on the CPU (${name}).`
    : `Computed on ${name}${software ? ', a software GPU' : ''}.`;
}

/** Keeps users' text from breaking the line. */
export function oneLine(text: string): string {
  return text.replaceAll(/\p{Cc}+/gu, ' ');
}
