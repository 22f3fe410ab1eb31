// Benchmark results as cells of text, for the terminal, the page and Markdown.
import { brief } from '../base/numbers.ts';
import type { ComparedRow, SavedRun } from './saved-runs.ts';

function naming({ kernel, variant, size }: Pick<ComparedRow, 'kernel' | 'variant' | 'size'>): string[] {
  return [kernel, variant, size === null ? '' : `${size}²`];
}

export function resultCells(rows: SavedRun['rows']): string[][] {
  return [
    ['kernel', 'variant', 'size', 'median', 'unit', 'range', 'of ceiling', '× CPU', 'error'],
    ...rows.map((row) => [
      ...naming(row),
      row.median === null ? 'no score' : brief(row.median),
      row.unit,
      row.min === null || row.max === null ? '' : `${brief(row.min)}–${brief(row.max)}`,
      row.ceilingShare === null ? '' : `${Math.round(100 * row.ceilingShare)}% ${row.boundBy}`,
      row.cpuRatio === null ? '' : brief(row.cpuRatio, 2),
      row.error === null ? 'not a number' : row.error === 0 ? '0' : row.error.toExponential(0),
    ]),
  ];
}

export function comparisonCells(rows: ComparedRow[]): string[][] {
  const figure = (value: number | null): string => (value === null ? '-' : brief(value));
  return [
    ['kernel', 'variant', 'size', 'first', 'second', 'unit', 'ratio', 'difference'],
    ...rows.map((row) => [
      ...naming(row),
      figure(row.first),
      figure(row.second),
      row.unit,
      figure(row.ratio),
      row.withinSpread === null ? '' : row.withinSpread ? 'within spread' : 'beyond spread',
    ]),
  ];
}

/** A saved run may come from anyone, so nothing in it may act as markup. */
export function markdownTable(caption: string, [heading, ...rows]: string[][]): string {
  const plain = (text: string): string =>
    text.replaceAll(/\p{Cc}+/gu, ' ').replaceAll(/[\\`*_[\]<>|&!]/g, '\\$&');
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const rule = heading.map((_, column) => (column < 2 ? '---' : '---:'));
  return [plain(caption), '', line(heading), line(rule), ...rows.map((row) => line(row.map(plain)))].join(
    '\n',
  );
}
