// Where the approximation stops holding for the current state, in plain words.
import { warning, type Warning } from '../../base/diagnostics.ts';
import { modelName } from '../../charts/labels.ts';
import { modelOf, modelStates, receiverOptions, showsLobe, whySetAside } from '../state/study-options.ts';
import { shownMap } from '../views/file/own-map.ts';
import { WarningList } from '../widgets/warning-list.ts';
import { PANES } from '../work/jobs.ts';
import { lobeJob } from '../work/lobe-job.ts';
import type { Frame, Part } from './frame.ts';

function warningsOf({ state, lab, theory }: Frame, pane: string): Warning[] {
  const options = receiverOptions(state);
  const lobe = showsLobe(state) ? lab.need(lobeJob(state, pane)) : undefined;
  const bandEdge = lobe?.done ? lobe.value?.bandEdge : undefined;
  const { value = [] } = theory.need({
    slot: `${pane} warnings`,
    inputs: [options, bandEdge],
    async *run(worker) {
      yield await worker.warnings(options, bandEdge);
    },
  });
  const message = whySetAside(state);
  return message ? [warning('set-aside', message), ...value] : value;
}

export function sceneWarnings(frame: Frame): Warning[] {
  const own = shownMap(frame.state);
  if (own) return own.description.warnings;
  const states = modelStates(frame.state);
  const lists = states.map((state, n) => warningsOf({ ...frame, state }, PANES[n]));
  // What holds for every model is said once. The rest names its model.
  return lists.flatMap((list, n) =>
    list.flatMap((warning) => {
      if (lists.every((other) => other.some(({ message }) => message === warning.message)))
        return n === 0 ? [warning] : [];
      return [{ ...warning, message: `${modelName(modelOf(states[n]))}: ${warning.message}` }];
    }),
  );
}

export class Warnings implements Part {
  private readonly list: WarningList;

  constructor(root: HTMLElement) {
    this.list = new WarningList(root);
  }

  render(frame: Frame): void {
    this.list.show(sceneWarnings(frame));
  }
}
