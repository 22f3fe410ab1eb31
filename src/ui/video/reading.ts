// The page's readings of the roughness and the mirror, in a corner of a film's picture.
import { formatLength } from '../../base/units.ts';
import { formatNumber, modelName } from '../../charts/labels.ts';
import { cssValue } from '../../charts/paper.ts';
import type { Frame } from '../shell/frame.ts';
import { mirrorText } from '../stage/pane.ts';
import type { State } from '../state/state.ts';
import { mirrorRoughness, modelOf } from '../state/study-options.ts';
import { VIEWS } from '../views/index.ts';
import { mirrorJob, modelFrames } from '../work/jobs.ts';
import { sumFails } from '../work/warnings-job.ts';

/** √g comes first, since its width holds steady through a sweep. A view's own picture leaves no room for σ. */
export function roughnessReading(state: State): string {
  const roughness = `√g = ${formatNumber(mirrorRoughness(state), 2)}`;
  return VIEWS[state.view].ownScene ? roughness : `${roughness}, σ = ${formatLength(state.rmsHeight)}`;
}

/** Two models' panes have their own, so they need only the doubt. */
export function mirrorReading(frame: Frame): string[] {
  const { state, lab } = frame;
  const verdicts = modelFrames(frame).map(sumFails);
  const doubt = verdicts.some((fails) => fails.mirror) ? ['⚠ The sum fails here'] : [];
  const mirror = lab.need(mirrorJob(state)).value;
  if (state.compare || !mirror || mirror.patches < 2) return doubt;
  return [`${modelName(modelOf(state))}: mirror ${mirrorText(state, mirror)}`, ...doubt];
}

export function drawReading(pen: CanvasRenderingContext2D, lines: string[], em: number): void {
  pen.save();
  Object.assign(pen, {
    textAlign: 'left',
    textBaseline: 'middle',
    strokeStyle: cssValue('--page'),
    lineWidth: 0.3 * em,
    lineJoin: 'round',
  });
  lines.forEach((line, n) => {
    pen.font = `${n === 0 ? 600 : 400} ${em}px ${cssValue('--font')}`;
    pen.fillStyle = cssValue(n === 0 ? '--ink' : '--coherent');
    pen.strokeText(line, em, 1.4 * (n + 1) * em);
    pen.fillText(line, em, 1.4 * (n + 1) * em);
  });
  pen.restore();
}
