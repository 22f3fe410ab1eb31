import { canUndo } from '../state/address-bar.ts';
import { DEFAULT_STATE } from '../state/state.ts';
import { button } from '../widgets/dom.ts';
import type { Part, Update } from './frame.ts';

export class UndoButtons implements Part {
  private readonly undo = button('Undo', () => history.back());
  readonly elements: HTMLElement[];

  constructor(update: Update) {
    const reset = (): boolean => update(({ theme, largeType }) => ({ ...DEFAULT_STATE, theme, largeType }));
    this.elements = [this.undo, button('Reset', reset)];
  }

  render(): void {
    this.undo.disabled = !canUndo();
  }
}
