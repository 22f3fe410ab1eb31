// The two meanings of the power split, for each model on show.
import { decibels } from '../../base/numbers.ts';
import { modelName } from '../../charts/labels.ts';
import { coherentDb } from '../../physics/surface/height-models.ts';
import { flatMirrorOf } from '../state/flat-mirror.ts';
import type { State } from '../state/state.ts';
import {
  isAtMirror,
  materialOptions,
  mirrorRoughness,
  modelOf,
  modelStates,
} from '../state/study-options.ts';
import { div, html, setText } from '../widgets/dom.ts';
import { atReceiver, flatMirrorText, ofAllPower, theoryText } from '../widgets/readings.ts';
import { SplitBar } from '../widgets/split-bar.ts';
import { mirrorJob, PANES, receiverJob } from '../work/jobs.ts';
import { sumFails } from '../work/warnings-job.ts';
import type { Frame, Part } from './frame.ts';

function sumName(state: State): string {
  return materialOptions(state).method === 'kirchhoff' ? 'The report’s sum' : 'The small-slope sum';
}

class ModelSplit {
  readonly element: HTMLElement;
  private readonly name = html('h3');
  private readonly ofAll: SplitBar;
  private readonly received: SplitBar;

  constructor(private readonly pane: string) {
    const id = pane === 'main' ? 'split' : pane;
    this.ofAll = new SplitBar(`${id}-all`, 'Reflected power');
    this.received = new SplitBar(`${id}-receiver`, 'At the receiver');
    this.element = div('model-split', this.name, this.ofAll.element, this.received.element);
  }

  private showName(frame: Frame): void {
    const { state } = frame;
    const { mirror, receiver } = sumFails(frame, this.pane);
    const sum = sumName(state);
    const name = state.compare ? `${modelName(modelOf(state))}: t${sum.slice(1)}` : sum;
    // Two models leave no room to say where, and the hatching shows it.
    const place = state.compare
      ? ''
      : mirror === receiver
        ? ' here'
        : mirror
          ? ' for the mirror'
          : ' at the receiver';
    setText(this.name, mirror || receiver ? `⚠ ${name} fails${place}` : name);
    this.name.classList.toggle('fails', mirror || receiver);
    this.ofAll.element.classList.toggle('fails', mirror);
    this.received.element.classList.toggle('fails', receiver);
    this.element.classList.toggle('compared', state.compare !== null);
  }

  render(frame: Frame): void {
    const { state, lab } = frame;
    this.showName(frame);
    const db = coherentDb(modelOf(state), mirrorRoughness(state));
    const theory = 10 ** (db / 10);
    const { value: mirror, stale } = lab.need(mirrorJob(state, this.pane));
    const flat = flatMirrorOf(state);
    const { received = 1, whyEmpty } = flat ?? {};
    this.ofAll.rename(flat ? 'Incident power' : 'Reflected power');
    if (whyEmpty) this.ofAll.show({ coherent: whyEmpty, incoherent: '' }, '', false);
    else {
      const reading =
        mirror && ofAllPower(mirror.rows[0], theory, mirror.flat, Number(received.toPrecision(9)));
      this.ofAll.show(reading, `▾ theory ${theoryText(db + decibels(received))}`, stale);
    }
    const { value, stale: isOld } = lab.need(receiverJob(state, this.pane));
    const reading = value && atReceiver(value.rows[0], isAtMirror(state) ? theory : undefined, mirror?.flat);
    this.received.show(reading, `${isOld ? 0 : (value?.patches ?? 0)} of ${state.patches} patches`, isOld);
  }
}

export class Split implements Part {
  private readonly models = PANES.map((pane) => new ModelSplit(pane));

  private readonly flatMirror = html('p', { class: 'flat-mirror', hidden: true });

  constructor(root: HTMLElement) {
    this.models[1].element.hidden = true;
    root.append(...this.models.map(({ element }) => element), this.flatMirror);
  }

  render(frame: Frame): void {
    const flat = flatMirrorOf(frame.state);
    this.flatMirror.hidden = !flat;
    setText(this.flatMirror, flat ? flatMirrorText(flat) : '');
    this.models[1].element.hidden = !frame.state.compare;
    modelStates(frame.state).forEach((state, n) => this.models[n].render({ ...frame, state }));
  }
}
