// The header chooses a group of views, and the row above the view chooses among them.
import { VIEW_NAMES, type ViewName } from '../state/state.ts';
import { GROUPS, VIEWS } from '../views/index.ts';
import { button } from '../widgets/dom.ts';
import type { Frame, Part, Update } from './frame.ts';

export class Tabs implements Part {
  private readonly groups: HTMLButtonElement[];
  private readonly views: HTMLButtonElement[];
  /** A group opens at the view where it was left, and at first at its first. */
  private readonly latest = new Map<string, ViewName>(
    VIEW_NAMES.toReversed().map((view) => [VIEWS[view].group, view]),
  );

  constructor(
    header: HTMLElement,
    private readonly row: HTMLElement,
    update: Update,
  ) {
    this.groups = GROUPS.map((group) => button(group, () => update({ view: this.latest.get(group) })));
    this.views = VIEW_NAMES.map((view) => button(VIEWS[view].tab, () => update({ view })));
    header.append(...this.groups);
    row.append(...this.views);
  }

  render({ state }: Frame): void {
    const { group } = VIEWS[state.view];
    this.latest.set(group, state.view);
    this.groups.forEach((tab, n) => (tab.ariaPressed = String(GROUPS[n] === group)));
    this.views.forEach((tab, n) => {
      tab.hidden = VIEWS[VIEW_NAMES[n]].group !== group;
      tab.ariaPressed = String(VIEW_NAMES[n] === state.view);
    });
    this.row.hidden = this.views.filter((tab) => !tab.hidden).length < 2;
  }
}
