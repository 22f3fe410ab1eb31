// B, A and H stand in three columns, which the pictures and the densities share.
import type { ChartSize } from '../../../charts/chart.ts';

/** The gap between two columns, in column widths. */
export const GAP = 0.17;
export const SPAN = 3 + 2 * GAP;
/** In ems. Both figures keep it, so that each histogram stands under its picture. */
export const MARGINS = { left: 2.3, right: 0.5 };

/** A column's width, in pixels. */
export function pitchIn({ width, fontSize }: ChartSize): number {
  return (width - (MARGINS.left + MARGINS.right) * fontSize) / SPAN;
}

export function middleOf(column: number, size: ChartSize): number {
  return MARGINS.left * size.fontSize + (column * (1 + GAP) + 0.5) * pitchIn(size);
}
