import type { ChartSize } from './chart.ts';
import type { Frame } from './frame.ts';

export interface Figure {
  /** Says what is drawn, for screen readers and file names. */
  title: string;
  /** The numbers behind it. */
  rows: object[];
  draw: (size: ChartSize) => SVGSVGElement;
}

export interface ViewContent {
  heading: string;
  /** One sentence that says what to notice. */
  notice: string;
  figures: Figure[];
}

/** A view asks the lab for what it needs, and describes what to show. The panel does the rest. */
export type View = (frame: Frame) => ViewContent;
