import type { Plot } from '@observablehq/plot';
import type { Figure } from '../../charts/figure.ts';
import { figureMenu } from '../share/figure-menu.ts';
import type { State } from '../state/state.ts';
import { div, html, setText } from '../widgets/dom.ts';

/** The least height between a chart's axes, in ems. Its legend and labels come on top of that. */
const LEAST_PLOT = 7;

/** The place for one figure, which it draws to fit. */
export class FigureBox {
  private readonly title = html('span');
  private readonly drawing = div('drawing');
  private readonly save = figureMenu(() => this.figure!);
  private readonly caption = html('figcaption', { class: 'strip' }, this.title, this.save.toggle);
  readonly element = html('figure', {}, this.caption, this.save.panel, this.drawing);
  private figure: Figure | undefined;
  private content = '';
  private drawn = '';

  /** Comes before `draw` for every box, since a title's length can change the room left. */
  assign(figure: Figure, state: State): void {
    this.figure = figure;
    // The camera and the clock move often, and alone they change no chart.
    this.content = JSON.stringify([figure.version ?? figure.rows, { ...state, camera: 0, time: 0 }]);
    setText(this.title, figure.title);
    this.save.toggle.ariaLabel = `Save “${figure.title}”`;
  }

  draw(): void {
    const { clientWidth: width, clientHeight: height } = this.drawing;
    const fontSize = parseFloat(getComputedStyle(this.drawing).fontSize);
    const size = { width, height, fontSize };
    const signature = JSON.stringify(size) + this.content;
    if (width * height === 0 || this.drawn === signature) return;
    this.drawn = signature;
    const picture = this.figure!.draw(size);
    picture.role ??= 'img';
    picture.ariaLabel ??= this.figure!.title;
    this.drawing.replaceChildren(picture);
    const range = (picture as Partial<Plot>).scale?.('y')?.range as number[] | undefined;
    const margins = range ? picture.height.baseVal.value - Math.abs(range[0] - range[1]) : 0;
    this.drawing.style.setProperty('--least', `${Math.ceil(margins + LEAST_PLOT * fontSize)}px`);
  }
}
