// The header chooses a group of views, and the row above the view chooses among them.
import { VIEW_NAMES } from '../state/state.ts';
import { GROUPS } from '../views/entry.ts';
import { VIEWS, type ViewName } from '../views/index.ts';
import { button, html } from '../widgets/dom.ts';
import type { Frame, Part, Update } from './frame.ts';

export class Tabs implements Part {
  private readonly row = html('nav', { id: 'tabs', 'aria-label': 'Views of this group' });
  private readonly groups: HTMLButtonElement[];
  private readonly views: HTMLButtonElement[];
  /** A group opens at the view where it was left, and at first at its first. */
  private readonly latest = new Map<string, ViewName>(
    VIEW_NAMES.toReversed().map((view) => [VIEWS[view].group, view]),
  );

  constructor(header: HTMLElement, panel: HTMLElement, update: Update) {
    this.groups = GROUPS.map((group) => button(group, () => update({ view: this.latest.get(group) })));
    this.views = VIEW_NAMES.map((view) => button(VIEWS[view].tab[0], () => update({ view })));
    header.append(...this.groups);
    this.row.append(...this.views);
    panel.prepend(this.row);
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
