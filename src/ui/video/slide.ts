// A tour's step around its picture: the caption, the charts and the table. The browser lays them out, formulas
// included, and draws them as an SVG image, which is the only way from markup to a canvas.
// oxlint-disable import/default -- Vite supplies these exports.
import mathStyles from 'temml/dist/Temml-Local.css?inline';
import type { Figure } from '../../charts/figure.ts';
import { cssValue, svg } from '../../charts/paper.ts';
import { captionNodes } from '../tour/caption.ts';
import type { Step } from '../tour/step.ts';
import type { ViewContent } from '../views/view.ts';
import { div, html, tableRows } from '../widgets/dom.ts';
import slideStyles from './slide.css?inline';

/** A slide is laid out at this size, and scaled to the film's. */
const [WIDTH, HEIGHT] = [1280, 720];
const CHART_TYPE = 15;
/** The sizes that a caption tries in turn, until it is no taller than this. */
const CAPTION_TYPES = [23, 21, 19, 17, 15, 13, 11];
const TALLEST_CAPTION = 210;

interface Slide {
  image: HTMLImageElement;
  /** The room left for the picture at the top left, in the film's pixels. */
  room: { width: number; height: number };
}

function panelOf({ heading, notice, figures, shares, table }: ViewContent): HTMLElement {
  const boxOf = ({ title }: Figure): HTMLElement => div('figure', html('b', {}, title), div('drawing'));
  const rows = figures.map((row, n) =>
    html('div', { class: 'row', style: `flex-grow: ${shares?.[n] ?? 1}` }, ...row.map(boxOf)),
  );
  return div(
    'panel',
    rows.length > 0 ? div('figures', ...rows) : div('figures', html('h2', {}, heading), notice),
    table && html('table', {}, ...tableRows(table)),
  );
}

export class Slides {
  private readonly host = div('offstage');
  /** In a shadow root, out of reach of the page’s styles, as its image will be. */
  private readonly slide = div('slide');
  private readonly styles = html('style', {}, mathStyles, slideStyles);
  private readonly bars: HTMLElement[];
  private readonly scale: number;

  constructor(steps: readonly Step[], filmWidth: number) {
    this.scale = filmWidth / WIDTH;
    this.slide.style.cssText = `width: ${WIDTH}px; height: ${HEIGHT}px`;
    this.host.attachShadow({ mode: 'open' }).append(this.slide);
    document.body.append(this.host);
    this.bars = steps.map((step, n) => this.barOf(step, n, steps.length));
    // One height for all, so that the picture keeps its place from step to step.
    this.slide.replaceChildren(this.styles, ...this.bars);
    const height = Math.max(...this.bars.map(({ offsetHeight }) => offsetHeight));
    for (const bar of this.bars) bar.style.height = `${height}px`;
  }

  /** A wide view has no picture, and takes its room. A user's map leaves more to its charts, as on the page. */
  async draw(step: number, content: ViewContent, layout: 'wide' | 'own-map' | ''): Promise<Slide> {
    const room = div('room');
    const top = div(`top ${layout}`, room, panelOf(content));
    const drawings = top.querySelectorAll('.drawing');
    this.slide.replaceChildren(this.styles, top, this.bars[step]);
    content.figures.flat().forEach(({ draw }, n) => {
      const { clientWidth: width, clientHeight: height } = drawings[n];
      drawings[n].append(draw({ width, height, fontSize: CHART_TYPE }));
    });
    const width = Math.round(room.offsetWidth * this.scale);
    const height = Math.round(room.offsetHeight * this.scale);
    return { image: await this.image(), room: { width, height } };
  }

  dispose(): void {
    this.host.remove();
  }

  private barOf({ title, caption }: Step, index: number, count: number): HTMLElement {
    const words = html('p', {}, ...captionNodes(caption));
    const bar = div('bar', html('div', {}, `${index + 1} of ${count}`, html('h2', {}, title)), words);
    bar.style.setProperty('--progress', `${(100 * (index + 1)) / count}%`);
    this.slide.replaceChildren(this.styles, bar);
    for (const type of CAPTION_TYPES) {
      words.style.fontSize = `${type}px`;
      if (words.offsetHeight <= TALLEST_CAPTION) return bar;
    }
    // Only a caption of many short lines comes to this.
    Object.assign(words.style, { fontSize: `${CAPTION_TYPES[3]}px`, whiteSpace: 'normal' });
    return bar;
  }

  private async image(): Promise<HTMLImageElement> {
    const picture = svg(
      'svg',
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, width: WIDTH * this.scale, height: HEIGHT * this.scale },
      svg('foreignObject', { width: WIDTH, height: HEIGHT }, this.slide.cloneNode(true)),
    );
    // An image inherits none of the page's colours.
    for (const name of new Set(picture.innerHTML.match(/(?<=var\()--[\w-]+/g)))
      picture.style.setProperty(name, cssValue(name));
    // XML has no place for control characters or half a pair, which a pasted caption may hold.
    const text = new XMLSerializer()
      .serializeToString(picture)
      .replaceAll(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ' ');
    const image = html('img', { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
    await image.decode();
    return image;
  }
}
