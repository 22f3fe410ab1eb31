// What the charts along a radio path share: their axes, the level of free space and the horizon.
import { ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import { AXIS_NAMES } from '../physics/radio/choices.ts';
import type { PathSweep } from '../physics/radio/fades.ts';
import { chart, type ChartOptions, type ChartSize } from './chart.ts';
import { capitalised, formatBrief, INK, MUTED } from './labels.ts';

export const ONE_WAY = { label: 'One way (dB)', highestDb: 7 };

interface PathFrame {
  /** In the axis's unit. */
  x: (place: { at: number }) => number;
  draw: (content: ChartOptions & { backdrop: Markish }, size: ChartSize) => SVGSVGElement;
}

export function pathFrame({ axis, from, to }: PathSweep, horizon: number | null): PathFrame {
  const [metres, unit] = to >= 2e3 ? [1e3, 'km'] : [1, 'm'];
  const x: PathFrame['x'] = ({ at }) => at / metres;
  const name = AXIS_NAMES[axis];
  const along = {
    domain: [from / metres, to / metres],
    label: `${capitalised(name)} (${unit})`,
  };
  const shown = horizon !== null && horizon > from && horizon < to ? [{ at: horizon }] : [];
  const side =
    horizon! > (from + to) / 2
      ? ({ textAnchor: 'end', dx: -6 } as const)
      : ({ textAnchor: 'start', dx: 6 } as const);
  const draw: PathFrame['draw'] = ({ y, legend, backdrop, marks: own }, size) => {
    const marks = [
      backdrop,
      ruleY([0], { stroke: MUTED }),
      own,
      ruleX(shown, { x, stroke: INK, className: 'horizon' }),
      text(shown, { x, text: () => 'Horizon', fill: INK, frameAnchor: 'bottom', dy: -4, ...side }),
    ];
    return chart({ x: along, y: { ...y, tickFormat: (db: number) => formatBrief(db) }, legend, marks }, size);
  };
  return { x, draw };
}
