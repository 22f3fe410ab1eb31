import { clamp } from '../../base/numbers.ts';
import { div, html, setText } from './dom.ts';

export interface SplitReading {
  /** The coherent share of the bar, and the ends of its error bar, from 0 to 1. Without it, the bar is blank. */
  bar?: { share: number; low: number; high: number };
  /** Where theory puts the boundary, if it says. */
  theory?: number;
  /** The share at which the bar ends, where a material keeps the rest from the receiver. */
  reach?: number;
  coherent: string;
  incoherent: string;
}

function cssShare(share: number): string {
  return `${100 * clamp(share, 0, 1)}%`;
}

/** One bar, parted into coherent and incoherent power. */
export class SplitBar {
  readonly element: HTMLElement;
  private readonly title = html('b');
  private readonly fill = div('fill');
  private readonly error = div('error');
  private readonly theory = div('theory');
  private readonly note = html('span', { class: 'note' });
  private readonly coherent = html('span', { class: 'coherent' });
  private readonly incoherent = html('span', { class: 'incoherent' });

  constructor(id: string) {
    const track = html('div', { class: 'track', 'aria-hidden': 'true' }, this.fill, this.error, this.theory);
    const readings = div('readings', this.coherent, this.incoherent);
    this.element = html(
      'div',
      { class: 'split-bar', id },
      div('heading', this.title, this.note),
      track,
      readings,
    );
  }

  show(title: string, reading: SplitReading | undefined, note: string, stale: boolean): void {
    setText(this.title, title);
    this.element.classList.toggle('stale', stale || !reading);
    setText(this.note, note);
    setText(this.coherent, reading?.coherent ?? 'Measuring…');
    setText(this.incoherent, reading?.incoherent ?? '');
    const letters = this.coherent.textContent.length + this.incoherent.textContent.length;
    this.element.style.setProperty('--letters', String(letters));
    this.element.classList.toggle('blank', !reading?.bar);
    const { share = 0, low = 0, high = 0 } = reading?.bar ?? {};
    this.element.style.setProperty('--reach', cssShare(reading?.reach ?? 1));
    this.fill.style.width = cssShare(share);
    Object.assign(this.error.style, { left: cssShare(low), right: cssShare(1 - high) });
    this.theory.hidden = reading?.theory === undefined;
    this.theory.style.left = cssShare(reading?.theory ?? 0);
  }
}
