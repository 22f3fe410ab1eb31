// The two meanings of the power split, for each model on show.
import { decibels } from '../../base/numbers.ts';
import { modelName } from '../../charts/labels.ts';
import { coherentDb } from '../../physics/surface/height-models.ts';
import { flatMirrorOf } from '../state/flat-mirror.ts';
import type { State } from '../state/state.ts';
import { isAtMirror, materialOptions, mirrorRoughness, modelOf } from '../state/study-options.ts';
import { div, html, setText } from '../widgets/dom.ts';
import { atReceiver, flatMirrorText, ofAllPower, theoryText } from '../widgets/readings.ts';
import { SplitBar } from '../widgets/split-bar.ts';
import { mirrorJob, modelFrames, receiverJob } from '../work/jobs.ts';
import { sumFails } from '../work/warnings-job.ts';
import type { Part } from './frame.ts';

function headingOf(state: State, mirrorFails: boolean, receiverFails: boolean): string {
  const { method } = materialOptions(state);
  const sum = `${method === 'kirchhoff' ? 'report’s' : method} sum`;
  const name = state.compare ? `${modelName(modelOf(state))}: the ${sum}` : `The ${sum}`;
  if (!mirrorFails && !receiverFails) return name;
  // Two models leave no room to say where, and the hatching shows it.
  if (state.compare) return `⚠ ${name} fails`;
  return `⚠ ${name} fails ${!receiverFails ? 'for the mirror' : mirrorFails ? 'here' : 'at the receiver'}`;
}

function mountModel(root: HTMLElement, id: string): Part {
  const heading = html('h3');
  const ofAll = new SplitBar(`${id}-all`);
  const atPlace = new SplitBar(`${id}-receiver`);
  root.append(heading, ofAll.element, atPlace.element);
  return (frame) => {
    const { state, lab, pane } = frame;
    const fails = sumFails(frame);
    setText(heading, headingOf(state, fails.mirror, fails.receiver));
    heading.classList.toggle('fails', fails.mirror || fails.receiver);
    ofAll.element.classList.toggle('fails', fails.mirror);
    atPlace.element.classList.toggle('fails', fails.receiver);
    root.classList.toggle('compared', state.compare !== null);

    const db = coherentDb(modelOf(state), mirrorRoughness(state));
    const theory = 10 ** (db / 10);
    const { value: mirror, stale } = lab.need(mirrorJob(state, pane));
    const flat = flatMirrorOf(state);
    const { received = 1, whyEmpty } = flat ?? {};
    const title = flat ? 'Incident power' : 'Reflected power';
    if (whyEmpty) ofAll.show(title, { coherent: whyEmpty, incoherent: '' }, '', false);
    else {
      const reading =
        mirror && ofAllPower(mirror.rows[0], theory, mirror.flat, Number(received.toPrecision(9)));
      ofAll.show(title, reading, `▾ theory ${theoryText(db + decibels(received))}`, stale);
    }
    const { value, stale: isOld } = lab.need(receiverJob(state, pane));
    const reading = value && atReceiver(value.rows[0], isAtMirror(state) ? theory : undefined, mirror?.flat);
    const count = `${isOld ? 0 : (value?.patches ?? 0)} of ${state.patches} patches`;
    atPlace.show('At the receiver', reading, count, isOld);
  };
}

export function mountSplit(root: HTMLElement): Part {
  const first = root.appendChild(div('model-split'));
  const second = root.appendChild(div('model-split'));
  const flatMirror = root.appendChild(html('p', { class: 'flat-mirror' }));
  second.hidden = flatMirror.hidden = true;
  const models = [mountModel(first, 'split'), mountModel(second, 'second')];
  return (frame) => {
    const flat = flatMirrorOf(frame.state);
    flatMirror.hidden = !flat;
    setText(flatMirror, flat ? flatMirrorText(flat) : '');
    second.hidden = !frame.state.compare;
    modelFrames(frame).forEach((own, n) => models[n](own));
  };
}
