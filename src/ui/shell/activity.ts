// Tells how long work is coming on, in any view, and lets the user stop it.
import { brief } from '../../base/numbers.ts';
import { button, html, setText } from '../widgets/dom.ts';
import type { Unfinished } from '../work/run.ts';

/** Work that is done sooner goes unmentioned. */
const QUIET_MS = 1200;
const TICK_MS = 400;

/** The time spent over the time that all will take, at each part's own pace. NaN while no part has said. */
function shareOf(work: Unfinished[]): number {
  let spent = 0;
  let whole = 0;
  for (const { share, spent: own = 0 } of work) {
    if (!share) continue;
    spent += own + 1;
    whole += (own + 1) / share;
  }
  return spent / whole;
}

export class Activity {
  private readonly words = html('span');
  private readonly bar = html('progress', { 'aria-label': 'Progress' });
  private readonly toggle = button('Stop', () => this.stopOrGoOn());
  private work: Unfinished[] = [];
  private timer = 0;

  constructor(
    private readonly root: HTMLElement,
    private readonly refresh: () => void,
  ) {
    root.append(this.words, this.bar, this.toggle);
  }

  show(work: Unfinished[]): void {
    this.work = work;
    const running = work.filter(({ isStopped }) => !isStopped);
    clearTimeout(this.timer);
    if (running.length > 0) this.timer = window.setTimeout(this.refresh, TICK_MS);
    const elapsed = Math.max(0, ...running.map(({ wantedSince }) => performance.now() - wantedSince));
    const isRunning = elapsed > QUIET_MS || (running.length === work.length && this.isHeldOpen);
    this.root.hidden = work.length === 0 || (!isRunning && running.length === work.length);
    const share = shareOf(isRunning ? running : work);
    const isKnown = Number.isFinite(share);
    if (isKnown) this.bar.value = share;
    else this.bar.removeAttribute('value');
    this.bar.hidden = !isRunning && !isKnown;
    const parts = [isKnown && `${brief(100 * share, 2)}%`, isRunning && `${Math.round(elapsed / 1000)} s`];
    setText(this.words, [isRunning ? 'Working' : 'Stopped', ...parts.filter(Boolean)].join(' · '));
    setText(this.toggle, isRunning ? 'Stop' : 'Continue');
    this.root.dataset.state = isRunning ? 'running' : 'stopped';
  }

  /** Continue must not vanish from under the keyboard. */
  private get isHeldOpen(): boolean {
    return !this.root.hidden && this.root.contains(document.activeElement);
  }

  private stopOrGoOn(): void {
    const isStopped = this.root.dataset.state === 'running';
    for (const own of this.work) own.isStopped = isStopped;
    this.refresh();
  }
}
