import { canUndo, undo } from '../state/address-bar.ts';
import { displayOf } from '../state/display.ts';
import { DEFAULT_STATE } from '../state/state.ts';
import { button } from '../widgets/dom.ts';
import type { Part, Update } from './frame.ts';

export class UndoButtons implements Part {
  private readonly undo = button('Undo', undo, { class: 'undo' });
  readonly elements: HTMLElement[];

  constructor(update: Update) {
    const reset = (): boolean => update((state) => ({ ...DEFAULT_STATE, ...displayOf(state) }));
    this.elements = [this.undo, button('Reset', reset)];
  }

  render(): void {
    this.undo.disabled = !canUndo();
  }
}
