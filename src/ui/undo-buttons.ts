import type { AddressBar } from './address-bar.ts';
import { button } from './dom.ts';
import type { Frame, Part, Update } from './frame.ts';
import { DEFAULT_STATE, type State } from './state.ts';

export class UndoButtons implements Part {
  private readonly undo = button('Undo', () => history.back());
  readonly elements: HTMLElement[];
  private state: State = DEFAULT_STATE;

  constructor(
    private readonly addressBar: AddressBar,
    update: Update,
  ) {
    const reset = (): boolean =>
      update({ ...DEFAULT_STATE, theme: this.state.theme, largeType: this.state.largeType });
    this.elements = [this.undo, button('Reset', reset)];
  }

  render({ state }: Frame): void {
    this.state = state;
    this.undo.disabled = !this.addressBar.canUndo;
  }
}
