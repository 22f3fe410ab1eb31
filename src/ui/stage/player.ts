// Play: moves the clock on, and shows the received phasor wandering round its mean.
import { brief, squaredMagnitude, type Complex } from '../../base/numbers.ts';
import { deepWaterRate } from '../../physics/surface/motion.ts';
import type { Frame, Update } from '../shell/frame.ts';
import type { State } from '../state/state.ts';
import { button, html, setText, svg } from '../widgets/dom.ts';
import { receiverJob } from '../work/jobs.ts';
import { shownRhoJob } from '../work/shown-patch.ts';

/** Radians a second that the typical hill turns on screen, whatever its true size. */
const SHOWN_RATE = 0.8;
const LONGEST_STEP_MS = 250;
/** The past values of ρ that the dial draws. */
const TRAIL = 90;
const REDUCED_MOTION = matchMedia('(prefers-reduced-motion: reduce)');

export class Player {
  readonly button = button('Play', () => this.toggle());
  private readonly mean = svg('line', { class: 'mean' });
  private readonly spread = svg('circle', { class: 'spread' });
  private readonly path = svg('polyline');
  private readonly now = svg('circle', { class: 'now', r: 0.055 });
  private readonly caption = html('span');
  private readonly marks = [
    svg('path', { d: 'M-1 0H1M0 -1V1' }),
    this.spread,
    this.mean,
    this.path,
    this.now,
  ];
  readonly dial = html(
    'div',
    { class: 'dial', hidden: true },
    svg('svg', { viewBox: '-1 -1 2 2', 'aria-hidden': 'true' }, ...this.marks),
    this.caption,
  );
  private trail: Complex[] = [];
  private state!: State;
  private lastStep = 0;
  private pressed = false;

  constructor(private readonly update: Update) {}

  /** With reduced motion, a link or a tour does not start the movement. Only the button does. */
  private get moving(): boolean {
    return this.state.playing && (this.pressed || !REDUCED_MOTION.matches);
  }

  render({ state, lab }: Frame): void {
    this.state = state;
    setText(this.button, this.moving ? 'Pause' : 'Play');
    this.dial.hidden = !this.moving || state.view === 'phasors' || state.compare !== null;
    if (this.dial.hidden) {
      this.trail = [];
      return;
    }
    const field = lab.need(shownRhoJob(state)).value;
    const split = lab.need(receiverJob(state)).value?.rows[0];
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

  /** Call when the scene has caught up with the clock, so that a slow device takes longer steps. */
  advance(): void {
    if (!this.moving) return;
    const now = performance.now();
    const seconds = Math.min(now - this.lastStep, LONGEST_STEP_MS) / 1000;
    this.lastStep = now;
    const turned = Math.max(seconds, 0.001) * SHOWN_RATE;
    this.update(({ playing, time, correlationLength }) =>
      playing ? { time: time + turned / deepWaterRate(2 / correlationLength) } : {},
    );
  }

  private toggle(): void {
    const playing = !this.moving;
    this.pressed = true;
    this.update({ playing });
    this.advance();
  }
}
