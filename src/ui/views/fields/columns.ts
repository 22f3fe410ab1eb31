// B, A and H stand in three columns, which the pictures and the densities share.
import type { ChartSize } from '../../../charts/chart.ts';

/** The gap between two columns, in column widths. */
export const GAP = 0.17;
export const SPAN = 3 + 2 * GAP;
/** In ems. Both figures keep it, so that each histogram stands under its picture. */
export const MARGINS = { left: 2.3, right: 0.5 };

/** A column's width, and the middle of the nth, in pixels. */
export function columnsIn({ width, fontSize }: ChartSize): {
  pitch: number;
  middleOf: (n: number) => number;
} {
  const pitch = (width - (MARGINS.left + MARGINS.right) * fontSize) / SPAN;
  return { pitch, middleOf: (n) => MARGINS.left * fontSize + (n * (1 + GAP) + 0.5) * pitch };
}
