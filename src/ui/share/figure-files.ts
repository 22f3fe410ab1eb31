// A figure as a file that stands alone.
import { rowsToCsv } from '../../io/csv.ts';
import type { Figure } from '../views/view.ts';
import { cssValue, html, svg } from '../widgets/dom.ts';

/** Figures are drawn afresh, so that a file from a phone is as good as any. */
const SIZE = { width: 720, height: 480, fontSize: 14 };
const MARGIN = 20;
const TITLE_HEIGHT = 32;
const [WIDTH, HEIGHT] = [SIZE.width + 2 * MARGIN, SIZE.height + TITLE_HEIGHT + 2 * MARGIN];
const PIXELS_PER_UNIT = 3;

function resolveVariables(picture: SVGSVGElement): void {
  for (const node of [picture, ...picture.querySelectorAll('*')]) {
    for (const attribute of node.attributes)
      attribute.value = attribute.value.replaceAll(/var\((--[\w-]+)\)/g, (_, name: string) => cssValue(name));
  }
}

function svgText({ title, draw }: Figure): string {
  const picture = draw(SIZE);
  const [x, y] = [-MARGIN, -MARGIN - TITLE_HEIGHT];
  // Plot's style sheet only fits the chart into a page.
  picture.querySelector('style')?.remove();
  picture.setAttribute('viewBox', `${x} ${y} ${WIDTH} ${HEIGHT}`);
  picture.setAttribute('width', String(WIDTH));
  picture.setAttribute('height', String(HEIGHT));
  picture.style.fontFamily ||= 'var(--font)';
  picture.style.fontSize ||= `${SIZE.fontSize}px`;
  picture.style.color ||= 'var(--muted)';
  // A letter is a little over half as wide as it is tall.
  const titleSize = Math.min(18, SIZE.width / (0.56 * title.length));
  const heading = { fill: 'var(--ink)', 'font-size': titleSize, 'font-weight': 600, 'text-anchor': 'start' };
  picture.prepend(
    svg('title', {}, title),
    svg('rect', { x, y, width: WIDTH, height: HEIGHT, fill: 'var(--card)' }),
    svg('text', { y: -TITLE_HEIGHT / 2, ...heading }, title),
  );
  resolveVariables(picture);
  return new XMLSerializer().serializeToString(picture);
}

async function png(figure: Figure): Promise<Blob> {
  const image = html('img', { src: `data:image/svg+xml,${encodeURIComponent(svgText(figure))}` });
  await image.decode();
  const canvas = new OffscreenCanvas(WIDTH * PIXELS_PER_UNIT, HEIGHT * PIXELS_PER_UNIT);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function csv({ rows }: Figure): string {
  if (rows.length === 0) throw new Error('This chart has no numbers yet.');
  return rowsToCsv(rows);
}

/** By file extension. */
export const FIGURE_WRITERS: Record<string, (figure: Figure) => string | Promise<Blob>> = {
  svg: svgText,
  png,
  csv,
};
