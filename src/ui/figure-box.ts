import { html, setText } from './dom.ts';
import type { State } from './state.ts';
import type { Figure } from './view.ts';

/** The place for one figure, which it draws to fit. */
export class FigureBox {
  private readonly title = html('span');
  private readonly drawing = html('div', { class: 'drawing' });
  readonly element = html('figure', {}, html('figcaption', {}, this.title), this.drawing);
  private figure: Figure | undefined;
  private drawn = '';

  /** Comes before `draw` for every box, since a title's length can change the room left. */
  assign(figure: Figure): void {
    this.figure = figure;
    setText(this.title, figure.title);
  }

  draw(state: State): void {
    const { clientWidth: width, clientHeight: height } = this.drawing;
    const size = { width, height, fontSize: parseFloat(getComputedStyle(this.drawing).fontSize) };
    // The camera and the clock move often, and alone they change no chart.
    const signature = JSON.stringify([size, this.figure!.rows, { ...state, camera: 0, time: 0 }]);
    if (width * height === 0 || this.drawn === signature) return;
    this.drawn = signature;
    const picture = this.figure!.draw(size);
    picture.role ??= 'img';
    picture.ariaLabel ??= this.figure!.title;
    this.drawing.replaceChildren(picture);
  }
}
