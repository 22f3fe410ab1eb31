// The report's Fig 2: where b and α come from, and how the literal b compares with the model's B.
import { counted, degrees } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { sheet } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { formatEstimate, formatNumber, withTrueMinus } from '../../../charts/labels.ts';
import type { BaseDistances } from '../../../study/figures/base-distances.ts';
import type { Frame } from '../../shell/frame.ts';
import type { State } from '../../state/state.ts';
import type { ViewContent } from '../view.ts';
import { DISTANCES, distancesFigure } from './distances.ts';
import { baseDistancesJob, planMapJob, planWindow, type PlanMap } from './plan-jobs.ts';
import { mapFigure, pickOf, type PickedPoint } from './plan.ts';
import { SECTION, sectionFigure } from './section.ts';

const blank = (title: string): Figure => ({ title, rows: [], draw: (size) => sheet(size) });

function readingOf({ rmsHeight }: State, map: PlanMap, { height, foot }: PickedPoint): string {
  if (!foot) return 'No zero line comes near P. Use a larger patch.';
  const [b, h] = [foot.distance * map.step, height * rmsHeight];
  const angle = formatNumber(degrees(Math.atan2(h, b)), 1);
  const [base, slope, product] = [
    `b = ${formatLength(b)}`,
    `α = ${angle}°`,
    `h = b·tan α = ${withTrueMinus(formatLength(h))}`,
  ].map((equation) => equation.replaceAll(' ', '\u00a0'));
  return `Here ${base} and ${slope}, so ${product}.`;
}

function verdictOf({ gaps, correlation, patches }: BaseDistances, stride: number): string {
  const law =
    gaps['half-normal'] < gaps.rayleigh
      ? 'The report takes b to be Rayleigh, but measured like this it is nearer half-normal'
      : 'The report takes b to be Rayleigh, and on this grid it is nearer that than half-normal';
  const isNil = correlation.error !== null && Math.abs(correlation.value) < 4 * correlation.error;
  const thinned = stride > 1 ? `, on one sample in ${stride}` : '';
  return `${law}. ${isNil ? 'It is unrelated to the B field: their correlation' : 'Its correlation with the B field'} is ${formatEstimate(correlation, 2)} over ${counted(patches, 'patch')}${thinned}.`;
}

export function pointContent(frame: Frame): ViewContent {
  const { state, lab } = frame;
  const map = lab.need(planMapJob(state)).value;
  const distances = lab.need(baseDistancesJob(state)).value;
  const pick = map && pickOf(map, state.point);
  const { stride } = planWindow(state);
  return {
    heading: 'Every height stands on a base',
    notice: `Click to move P. Its base b runs to Q, the nearest point of the zero line. ${pick ? readingOf(state, map, pick) : ''}`,
    figures: [
      [pick ? mapFigure(frame, map, pick) : blank('Plan')],
      [
        pick?.foot ? sectionFigure(state, map!, pick, pick.foot) : blank(SECTION),
        distances ? distancesFigure(distances) : blank(DISTANCES),
      ],
    ],
    shares: [1.1, 0.9],
    remark: distances ? verdictOf(distances, stride) : undefined,
  };
}
