// The received phasor of a moving surface, wandering round its mean.
import { brief, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { svg } from '../../charts/paper.ts';
import type { Frame } from '../shell/frame.ts';
import { VIEWS } from '../views/index.ts';
import { html, setText } from '../widgets/dom.ts';
import { receiverJob } from '../work/jobs.ts';
import { shownRhoJob } from '../work/shown-patch.ts';

/** The past values of ρ that the dial draws. */
const TRAIL = 90;

export class RhoDial {
  private readonly mean = svg('line', { class: 'mean' });
  private readonly spread = svg('circle', { class: 'spread' });
  private readonly path = svg('polyline');
  private readonly now = svg('circle', { class: 'now', r: 0.055 });
  private readonly caption = html('span');
  readonly element = html('div', { class: 'dial', hidden: true }, this.caption);
  private trail: Complex[] = [];

  constructor() {
    const marks = [svg('path', { d: 'M-1 0H1M0 -1V1' }), this.spread, this.mean, this.path, this.now];
    this.element.prepend(svg('svg', { viewBox: '-1 -1 2 2', 'aria-hidden': 'true' }, ...marks));
  }

  render({ state, lab, pane }: Frame, moving: boolean): void {
    this.element.hidden = !moving || (VIEWS[state.view].showsRho === true && !state.compare);
    if (this.element.hidden) {
      this.trail = [];
      return;
    }
    const field = lab.need(shownRhoJob(state, pane)).value;
    const split = lab.need(receiverJob(state, pane)).value?.rows[0];
    if (field && field !== this.trail.at(-1)) this.trail = [...this.trail.slice(-TRAIL), field];
    setText(this.caption, `ρ at ${brief(state.time, 3)} s`);
    if (!field || !split) return;
    const spread = Math.sqrt(split.incoherent ?? 0);
    const reach = Math.sqrt(squaredMagnitude(split.mean)) + 2.2 * spread + 1e-30;
    const place = ({ re, im }: Complex): number[] => [re / reach, -im / reach];
    const set = (node: Element, names: string[], values: number[]): void =>
      names.forEach((name, n) => node.setAttribute(name, String(values[n])));
    set(this.mean, ['x2', 'y2'], place(split.mean));
    set(this.spread, ['cx', 'cy', 'r'], [...place(split.mean), spread / reach]);
    set(this.now, ['cx', 'cy'], place(field));
    this.path.setAttribute('points', this.trail.map(place).join(' '));
  }
}
