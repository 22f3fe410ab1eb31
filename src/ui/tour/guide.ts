import type { Update } from '../shell/frame.ts';
import type { Store } from '../state/store.ts';
import { byId } from '../widgets/dom.ts';
import { BUILT_IN_TOUR } from './built-in.ts';
import { CaptionBar } from './caption-bar.ts';
import { Draft } from './draft.ts';
import { Editor } from './editor.ts';
import { FIRST_OWN_STEP, isOwnStep, type Step } from './step.ts';

/** Moves through the built-in tour or the presenter's own, and shows either the caption or the editor. */
export class Guide {
  private readonly draft = new Draft(() => this.show());
  private readonly bar: CaptionBar;
  private readonly editor: Editor;
  private editing = false;

  constructor(
    private readonly root: HTMLElement,
    private readonly button: HTMLButtonElement,
    private readonly store: Store,
    private readonly update: Update,
  ) {
    this.bar = new CaptionBar({
      previous: () => this.previous(),
      next: () => this.next(),
      leave: () => this.leave(),
      edit: () => this.edit(),
      swap: () => this.go(!this.place.own, 0),
    });
    this.editor = new Editor(this.draft, {
      state: () => store.state,
      go: (index) => (this.draft.steps[index] ? this.go(true, index) : update({ step: null })),
      select: (index) => update({ step: FIRST_OWN_STEP + index }),
      present: () => this.present(true),
      leave: () => this.leave(),
    });
    root.append(this.bar.element, this.editor.element);
  }

  toggle(): void {
    if (this.root.hidden) this.present(this.draft.steps.length > 0);
    else this.leave();
  }

  previous(): void {
    this.go(this.place.own, this.place.index - 1);
  }

  next(): void {
    this.go(this.place.own, this.place.index + 1);
  }

  leave(): void {
    const hadFocus = this.root.contains(document.activeElement);
    this.editing = false;
    this.update({ step: null });
    this.show();
    if (hadFocus) this.button.focus({ preventScroll: true });
  }

  show(): void {
    const { own, index } = this.place;
    const steps = this.stepsOf(own);
    const hasStep = index in steps;
    this.root.hidden = !hasStep && !this.editing;
    this.button.ariaPressed = String(!this.root.hidden);
    this.bar.element.hidden = this.editing;
    this.editor.element.hidden = !this.editing;
    if (this.editing) this.editor.show(own && hasStep ? index : -1);
    else if (hasStep) this.bar.show(steps, index, { own, hasDraft: this.draft.steps.length > 0 });
  }

  /** The index is −1 between tours. */
  private get place(): { own: boolean; index: number } {
    const { step } = this.store.state;
    if (step === null) return { own: this.editing, index: -1 };
    const own = isOwnStep(step);
    return { own, index: own ? step - FIRST_OWN_STEP : step };
  }

  private stepsOf(own: boolean): readonly Step[] {
    return own ? this.draft.steps : BUILT_IN_TOUR;
  }

  private go(own: boolean, index: number): void {
    const state = this.stepsOf(own)[index]?.state;
    if (state) this.update({ ...state, step: own ? FIRST_OWN_STEP + index : index });
  }

  private present(own: boolean): void {
    this.editing = false;
    this.go(own, 0);
    this.show();
    this.bar.focus();
    // On a phone, the header makes way for the scene and its chart.
    byId('stage').scrollIntoView();
  }

  private edit(): void {
    this.editing = true;
    if (!this.place.own) this.update({ step: null });
    this.show();
    this.editor.focus();
  }
}
