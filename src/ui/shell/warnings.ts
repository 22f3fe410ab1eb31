// Where the approximation stops holding for the current state, in plain words.
import type { Warning } from '../../base/diagnostics.ts';
import { modelName } from '../../charts/labels.ts';
import { sceneChanges } from '../state/remedies.ts';
import type { State } from '../state/state.ts';
import { modelOf, modelStates, receiverOptions, setAside, showsLobe } from '../state/study-options.ts';
import type { OwnFile } from '../views/file/own-file.ts';
import { html } from '../widgets/dom.ts';
import { WarningList, type Offer } from '../widgets/warning-list.ts';
import { PANES } from '../work/jobs.ts';
import { LARGEST_LOBE, lobeWarnings, lobeOptions } from '../work/lobe-job.ts';
import { withOffers, type Scope } from '../work/offers.ts';
import { warningsJob } from '../work/warnings-job.ts';
import type { Frame, Part } from './frame.ts';

const BARS: Scope = { runsOf: (state) => modelStates(state).map(receiverOptions) };
const LOBE: Scope = { runsOf: (state) => modelStates(state).map(lobeOptions), largestSize: LARGEST_LOBE };

function isSame(one: Warning, other: Warning): boolean {
  return one.code === other.code && JSON.stringify(one.values) === JSON.stringify(other.values);
}

/** What holds for every model is said once. The rest names its model. */
function ofEachModel(state: State, warningsOf: (state: State, pane: string) => Warning[]): Warning[] {
  const states = modelStates(state);
  const lists = states.map((own, n) => warningsOf(own, PANES[n]));
  return lists.flatMap((list, n) =>
    list.flatMap((warning) => {
      if (lists.every((other) => other.some((own) => isSame(own, warning)))) return n === 0 ? [warning] : [];
      return [{ ...warning, message: `${modelName(modelOf(states[n]))}: ${warning.message}` }];
    }),
  );
}

export function sceneWarnings(frame: Frame): Warning[] {
  const { state, theory, map } = frame;
  if (map) return map.description.warnings;
  const ofBars = ofEachModel(state, (own, pane) => theory.need(warningsJob(own, pane)).value ?? []);
  const ofLobe = showsLobe(state)
    ? ofEachModel(state, (own, pane) => lobeWarnings({ ...frame, state: own }, pane))
    : [];
  const lobeAlone = ofLobe.filter(({ code }) => !ofBars.some((other) => other.code === code));
  return [
    ...[setAside(state) ?? []].flat(),
    ...withOffers(frame, 'lobe', LOBE, lobeAlone),
    ...withOffers(frame, 'bars', BARS, ofBars),
  ];
}

export class Warnings implements Part {
  readonly element = html('ul', { id: 'warnings', 'aria-label': 'Warnings', tabindex: 0, hidden: true });
  private readonly list = new WarningList(this.element);

  constructor(private readonly file: OwnFile) {}

  render(frame: Frame): void {
    const offer: Offer = frame.map ? this.file.offer : (remedy) => () => frame.update(sceneChanges(remedy));
    this.list.show(sceneWarnings(frame), offer);
  }
}
