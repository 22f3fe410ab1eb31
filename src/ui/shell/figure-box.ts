import { figureMenu } from '../share/figure-menu.ts';
import type { State } from '../state/state.ts';
import type { Figure } from '../views/view.ts';
import { div, html, setText } from '../widgets/dom.ts';

/** A figure less tall than this many lines shrinks its type, or its legend and axes would leave no room. */
const FEWEST_LINES = 9;

/** The place for one figure, which it draws to fit. */
export class FigureBox {
  private readonly title = html('span');
  private readonly drawing = div('drawing');
  private readonly save = figureMenu(() => this.figure!);
  private readonly caption = html('figcaption', {}, this.title, this.save.toggle);
  readonly element = html('figure', {}, this.caption, this.save.panel, this.drawing);
  private figure: Figure | undefined;
  private drawn = '';

  /** Comes before `draw` for every box, since a title's length can change the room left. */
  assign(figure: Figure): void {
    this.figure = figure;
    setText(this.title, figure.title);
    this.save.toggle.ariaLabel = `Save “${figure.title}”`;
  }

  draw(state: State): void {
    const { clientWidth: width, clientHeight: height } = this.drawing;
    const fontSize = Math.min(parseFloat(getComputedStyle(this.drawing).fontSize), height / FEWEST_LINES);
    const size = { width, height, fontSize };
    // The camera and the clock move often, and alone they change no chart.
    const signature = JSON.stringify([
      size,
      this.figure!.version ?? this.figure!.rows,
      { ...state, camera: 0, time: 0 },
    ]);
    if (width * height === 0 || this.drawn === signature) return;
    this.drawn = signature;
    const picture = this.figure!.draw(size);
    picture.role ??= 'img';
    picture.ariaLabel ??= this.figure!.title;
    this.drawing.replaceChildren(picture);
  }
}
