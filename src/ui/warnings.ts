// Where the approximation stops holding for the current state, in plain words.
import { html } from './dom.ts';
import { shownMap } from './file/own-map.ts';
import type { Frame, Part } from './frame.ts';
import { lobeJob } from './lobe-job.ts';
import { isNearField, receiverOptions } from './study-options.ts';

export class Warnings implements Part {
  private shown = '';

  constructor(private readonly root: HTMLElement) {}

  render({ state, lab, theory }: Frame): void {
    const options = receiverOptions(state);
    const lobe = state.view === 'lobe' && !isNearField(state) ? lab.need(lobeJob(state)) : undefined;
    const bandEdge = lobe?.done ? lobe.value?.bandEdge : undefined;
    const { value: generated = [] } = theory.need({
      slot: 'warnings',
      inputs: [options, bandEdge],
      async *run(theorist) {
        yield await theorist.warnings(options, bandEdge);
      },
    });
    const warnings = shownMap(state)?.description.warnings ?? generated;
    const signature = JSON.stringify(warnings);
    if (signature === this.shown) return;
    this.shown = signature;
    this.root.hidden = warnings.length === 0;
    this.root.replaceChildren(
      ...warnings.map(({ code, message }) => html('li', { 'data-code': code }, message)),
    );
  }
}
