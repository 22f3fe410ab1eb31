// A figure, and its picture for a file.
import type { ChartSize } from './chart.ts';
import { INK, MUTED } from './labels.ts';
import { cssValue, svg, type Attributes } from './paper.ts';

export interface Figure {
  /** Says what is drawn. It is shown above the figure, and names its files. */
  title: string;
  /** The numbers behind it. The figure is drawn again only when these, the state or its size change. */
  rows: object[];
  /** Stands in for `rows` in that test, where they are too many to compare on every frame. */
  version?: unknown;
  draw: (size: ChartSize) => SVGSVGElement;
}

/** Figures are drawn afresh, so that a file from a phone is as good as any. */
const SIZE = { width: 720, height: 480, fontSize: 14 };
const MARGIN = 20;
const TITLE_HEIGHT = 32;
const NOTE_HEIGHT = 20;

function resolveVariables(picture: SVGSVGElement): void {
  for (const node of [picture, ...picture.querySelectorAll('*')]) {
    for (const attribute of node.attributes)
      attribute.value = attribute.value.replaceAll(/var\((--[\w-]+)\)/g, (_, name: string) => cssValue(name));
  }
}

/** With its title, a background and its own colours. `notes` are lines of small print under the title. */
export function standingAlone({ title, draw }: Figure, notes: string[] = []): SVGSVGElement {
  const picture = draw(SIZE);
  const top = TITLE_HEIGHT + notes.length * NOTE_HEIGHT;
  const [x, y] = [-MARGIN, -MARGIN - top];
  const [width, height] = [SIZE.width + 2 * MARGIN, SIZE.height + top + 2 * MARGIN];
  // Plot's style sheet only fits the chart into a page.
  picture.querySelector('style')?.remove();
  picture.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
  picture.setAttribute('width', String(width));
  picture.setAttribute('height', String(height));
  picture.style.fontFamily ||= 'var(--font)';
  picture.style.fontSize ||= `${SIZE.fontSize}px`;
  picture.style.color ||= 'var(--muted)';
  const line = (words: string, n: number, fontSize: number, style: Attributes): SVGElement => {
    // A letter is a little over half as wide as it is tall.
    const fitted = Math.min(fontSize, SIZE.width / (0.56 * words.length));
    const place = { y: TITLE_HEIGHT / 2 - top + n * NOTE_HEIGHT, 'text-anchor': 'start' };
    return svg('text', { ...place, 'font-size': fitted, ...style }, words);
  };
  picture.prepend(
    svg('title', {}, title),
    svg('rect', { x, y, width, height, fill: 'var(--card)' }),
    line(title, 0, 18, { fill: INK, 'font-weight': 600 }),
    ...notes.map((note, n) => line(note, n + 1, 13, { fill: MUTED })),
  );
  resolveVariables(picture);
  return picture;
}
