// Play: moves the clock on.
import type { Frame, Update } from '../shell/frame.ts';
import { clockPace } from '../state/clock.ts';
import type { State } from '../state/state.ts';
import { button, isBehindDialog, setText } from '../widgets/dom.ts';

const LONGEST_STEP_MS = 250;
export const REDUCED_MOTION: MediaQueryList = matchMedia('(prefers-reduced-motion: reduce)');

export class Player {
  readonly button = button('Play', () => this.toggle());
  private state!: State;
  private lastStep = 0;
  private pressed = false;

  constructor(private readonly update: Update) {}

  /** With reduced motion, a link or a tour does not start the movement. Only the button does. */
  get moving(): boolean {
    return this.state.playing && (this.pressed || !REDUCED_MOTION.matches);
  }

  render({ state }: Frame): void {
    this.state = state;
    setText(this.button, this.moving ? 'Pause' : 'Play');
  }

  /** Call when the scene has caught up with the clock, so that a slow device takes longer steps. */
  advance(): void {
    if (!this.moving || isBehindDialog()) return;
    const now = performance.now();
    const seconds = Math.min(now - this.lastStep, LONGEST_STEP_MS) / 1000;
    this.lastStep = now;
    this.update((state) =>
      state.playing ? { time: state.time + Math.max(seconds, 0.001) * clockPace(state) } : {},
    );
  }

  private toggle(): void {
    const playing = !this.moving;
    this.pressed = true;
    this.update({ playing });
    this.advance();
  }
}
