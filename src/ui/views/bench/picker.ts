// Chooses the run on show, and the one that it is compared with.
import { div, html } from '../../widgets/dom.ts';
import { runOf, type Entries } from './entries.ts';

function choose(list: HTMLSelectElement, value: number): void {
  if (list.value !== String(value)) list.value = String(value);
}

export class RunPicker {
  private readonly first = html('select');
  private readonly second = html('select', {}, html('option', { value: -1 }, 'nothing'));
  readonly element = div(
    'files picker cluster',
    html('label', {}, 'Show ', this.first),
    html('label', {}, 'against ', this.second),
  );

  constructor(
    private readonly entries: Entries,
    onChange: () => void,
  ) {
    this.element.addEventListener('change', () => {
      entries.show(entries.all[Number(this.first.value)], entries.all[Number(this.second.value)]);
      onChange();
    });
  }

  show(): void {
    const { all, first, second } = this.entries;
    // Options are only ever added, so that a list that is open stays so.
    for (let value = this.first.length; value < all.length; value++)
      for (const list of [this.first, this.second]) list.add(html('option', { value }, all[value].name));
    all.forEach((entry, n) => (this.second.options[n + 1].disabled = !runOf(entry)));
    this.element.hidden = all.length < 2;
    this.second.disabled = !runOf(first);
    choose(this.first, all.indexOf(first!));
    choose(this.second, all.indexOf(second!));
  }
}
