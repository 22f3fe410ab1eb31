// Where the approximation stops holding for the current state, in plain words.
import { receiverOptions, showsLobe } from '../state/study-options.ts';
import { shownMap } from '../views/file/own-map.ts';
import { WarningList } from '../widgets/warning-list.ts';
import { lobeJob } from '../work/lobe-job.ts';
import type { Frame, Part } from './frame.ts';

export class Warnings implements Part {
  private readonly list: WarningList;

  constructor(root: HTMLElement) {
    this.list = new WarningList(root);
  }

  render({ state, lab, theory }: Frame): void {
    const options = receiverOptions(state);
    const lobe = showsLobe(state) ? lab.need(lobeJob(state)) : undefined;
    const bandEdge = lobe?.done ? lobe.value?.bandEdge : undefined;
    const { value: generated = [] } = theory.need({
      slot: 'warnings',
      inputs: [options, bandEdge],
      async *run(worker) {
        yield await worker.warnings(options, bandEdge);
      },
    });
    this.list.show(shownMap(state)?.description.warnings ?? generated);
  }
}
