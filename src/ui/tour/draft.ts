import { download } from '../share/download.ts';
import { pageText } from '../widgets/control-names.ts';
import { showMessage } from '../widgets/messages.ts';
import { askBeforeLosing } from '../widgets/unsaved.ts';
import { FIRST_OWN_STEP, type Step } from './step.ts';
import { readTour, writeTour } from './tour-file.ts';

const KEY = 'roughcast-tour';
const NUMBERS_KEY = 'roughcast-tour-numbers';

/** Its `number` is what the browser's history knows it by, wherever edits move it. */
type OwnStep = Step & { number: number };

/** As they were before a reload, or else in order. */
function keptNumbers(count: number): number[] {
  const kept = (localStorage.getItem(NUMBERS_KEY) ?? '').match(/\d{3,8}/g) ?? [];
  return kept.length === count
    ? kept.map(Number)
    : Array.from({ length: count }, (_, n) => FIRST_OWN_STEP + n);
}

/** The presenter's own tour, kept in the browser between visits. */
export class Draft {
  private static latest: Draft | undefined;
  steps: readonly OwnStep[] = [];
  /** The steps as they were last saved or loaded, which can be replaced without loss. */
  filed: readonly Step[] | undefined;
  private earlier: (readonly OwnStep[])[] = [];
  private later: (readonly OwnStep[])[] = [];
  private lastNumber = FIRST_OWN_STEP - 1;
  /** The field of the last edit, if that was typing. */
  private typingIn: string | undefined;
  private stored = true;
  /** What the browser holds, if it could not be read. A newer Roughcast may have written it. */
  private unread: string | null = null;

  constructor(private readonly onChange: () => void) {
    Draft.latest = this;
    this.restore();
    askBeforeLosing(() => !this.stored && !this.isFiled);
    // Follows other tabs, or the next edit here would overwrite theirs.
    addEventListener('storage', ({ key }) => {
      if (key !== KEY) return;
      this.restore();
      [this.earlier, this.later, this.typingIn] = [[], [], undefined];
      onChange();
    });
  }

  /** The steps as the editor has them, even where the browser would not keep them. */
  static get steps(): readonly Step[] {
    return (Draft.latest ?? new Draft(() => {})).steps;
  }

  get isFiled(): boolean {
    return this.steps.length === 0 || this.steps === this.filed;
  }

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  get canRedo(): boolean {
    return this.later.length > 0;
  }

  /** Unbroken typing in one field is one edit. */
  replace(steps: readonly (Step | OwnStep)[], typingIn?: string): void {
    if (!typingIn || typingIn !== this.typingIn) this.earlier.push(this.steps);
    [this.later, this.typingIn] = [[], typingIn];
    this.keep(steps.map((step) => ('number' in step ? step : { ...step, number: ++this.lastNumber })));
  }

  reword(index: number, field: 'title' | 'caption', text: string): void {
    this.replace(this.steps.with(index, { ...this.steps[index], [field]: text }), `${field} ${index}`);
  }

  undo(): void {
    this.travel(this.earlier, this.later);
  }

  redo(): void {
    this.travel(this.later, this.earlier);
  }

  private travel(toward: (readonly OwnStep[])[], behind: (readonly OwnStep[])[]): void {
    behind.push(this.steps);
    this.typingIn = undefined;
    this.keep(toward.pop() ?? this.steps);
  }

  private restore(): void {
    try {
      this.unread = localStorage.getItem(KEY);
      const steps = this.unread === null ? this.steps : readTour(this.unread);
      const numbers = keptNumbers(steps.length);
      this.steps = steps.map((step, n) => ({ ...step, number: numbers[n] }));
      this.lastNumber = Math.max(this.lastNumber, ...numbers);
      this.unread = null;
    } catch (error) {
      // A browser that refuses storage matters only once there is something to keep.
      if (error instanceof DOMException) return;
      showMessage(
        `The tour kept in this browser could not be read. ${pageText(error)} It will be saved as a file before another takes its place.`,
        'lasting problem',
      );
    }
  }

  private keep(steps: readonly OwnStep[]): void {
    if (this.unread !== null) download([this.unread], 'unread tour', 'json');
    this.unread = null;
    this.steps = steps;
    try {
      localStorage.setItem(NUMBERS_KEY, steps.map(({ number }) => number).join());
      localStorage.setItem(KEY, writeTour(steps));
      this.stored = true;
    } catch {
      if (this.stored)
        showMessage('This browser will not keep your tour. Save it as a file.', 'lasting problem');
      this.stored = false;
    }
    this.onChange();
  }
}
