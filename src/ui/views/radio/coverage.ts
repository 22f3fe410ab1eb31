// The level over range and height, above the drawn sea, with the receiver that reads it.
import { areaY, dot, line, ruleX, text, type Plot } from '@observablehq/plot';
import { linspace } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { chart, type ChartSize } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { formatBrief, INK, MUTED, unitFor } from '../../../charts/labels.ts';
import { svg } from '../../../charts/paper.ts';
import { COLOUR_MAPS, type ColourMap } from '../../../render/colour-maps.ts';
import { leastRange } from '../../../study/radio/coverage/plan.ts';
import type { Frame } from '../../shell/frame.ts';
import { image, pictureOf, type Box } from '../field-image.ts';
import { makePickable } from '../picking.ts';
import type { March } from './march.ts';
import { levelMap, type Receiver, type Shown } from './reading.ts';

const SCALE = { from: -30, to: 6 };
const TICKS = [-30, -20, -10, 0, 6];
const UP_THE_SIDE = { frameAnchor: 'left', textAnchor: 'middle', rotate: -90 } as const;

const LOOKS: Record<Shown, { title: string; colours: ColourMap }> = {
  coherent: {
    title: 'Coherent factor',
    colours: { ...SCALE, stops: ['#120d12', '#2c1715', '#5a2a12', '#9c4f10', '#ec9a2c', '#fff0c8'] },
  },
  incoherent: {
    title: 'Incoherent power',
    colours: { ...SCALE, stops: ['#0b1018', '#12304d', '#1c5f94', '#4aa6e0', '#a9dbf8', '#f2faff'] },
  },
  kept: { title: 'Level kept 99% of the time', colours: { ...COLOUR_MAPS.current, ...SCALE } },
};

/** These lie on the picture's own colours, which are the same in both themes. */
const [LIGHT, DARK, VEIL, WATER, LAND] = ['#fff', '#0b1018', '#3b4650', '#136f8c', '#6b5d47'];

interface Painted {
  levels: Float64Array;
  href: string;
}

/** A drag draws the figure on every frame, and must not work out the levels again. They go when their seas do. */
const PAINTED = new WeakMap<March['seas'], Partial<Record<Shown, Painted>>>();

function paint({ seas, plans }: March, shown: Shown): Painted {
  const known = PAINTED.get(seas)?.[shown];
  if (known) return known;
  const { ranges, heights } = plans.ensemble.grid;
  const levels = levelMap(seas, shown);
  const href = pictureOf({ nx: ranges.length, ny: heights.length, values: levels }, LOOKS[shown].colours);
  PAINTED.set(seas, { [shown]: { levels, href } });
  return { levels, href };
}

function colourBar(colours: ColourMap, box: Box, em: number): SVGElement {
  const values = Float64Array.from(linspace(SCALE.from, SCALE.to, 64));
  const label = (level: number): SVGElement => {
    const y = box.y + (box.height * (SCALE.to - level)) / (SCALE.to - SCALE.from);
    const words = level === SCALE.to ? `${level} dB` : formatBrief(level);
    return svg('text', { x: box.x + box.width + 0.3 * em, y, dy: '0.34em' }, words);
  };
  const bar = image(pictureOf({ nx: 1, ny: values.length, values }, colours), box);
  return svg('g', { fill: MUTED, 'text-anchor': 'start' }, bar, ...TICKS.map(label));
}

function draw(frame: Frame, march: March, shown: Shown, receiver: Receiver, size: ChartSize): SVGSVGElement {
  const { state, update } = frame;
  const { ranges, heights } = march.plans.ensemble.grid;
  const [far, top, em] = [ranges.at(-1)!, heights.at(-1)!, size.fontSize];
  const [unit, metres] = unitFor(far);
  const ground = march.seas[0]?.ground ?? ranges.map(() => 0);
  const bottom = Math.min(heights[0], ...ground) - 0.02 * top;
  const along = [0, ...ranges.map((range) => range / metres)];
  const [x, y] = [receiver.range / metres, receiver.height];
  const lettering = { fill: LIGHT, stroke: DARK, strokeWidth: 3, fontWeight: 600, dy: -1.3 * em };
  const edge = [0, top].map((height) => [leastRange(march.plans.ensemble, height) / metres, height]);
  const groundColour = state.ground === 'sea' ? WATER : LAND;
  const isRight = receiver.range > far / 2;
  const drawing = chart(
    {
      marginRight: 4.6 * em,
      x: { domain: [0, far / metres], label: `Range (${unit})` },
      y: { domain: [bottom, top], label: 'Height (m)', grid: false },
      marks: [
        line([[0, 0], ...edge, [0, top]], { fill: VEIL, fillOpacity: 0.82, clip: true }),
        text(['Too steep to march'], { ...UP_THE_SIDE, dx: 1.1 * em, fill: LIGHT }),
        areaY([ground[0], ...ground], { x: along, y1: bottom, y2: (own) => own, fill: groundColour }),
        ruleX([0], { y1: 0, y2: state.txHeight, stroke: INK, strokeWidth: 2 }),
        dot([[0, state.txHeight]], { r: 4.5, fill: LIGHT, stroke: DARK }),
        dot([[x, y]], { r: 8, stroke: DARK, strokeWidth: 5 }),
        dot([[x, y]], { r: 8, stroke: LIGHT, strokeWidth: 2.2, className: 'receiver' }),
        text([[x, y]], {
          ...lettering,
          ...(y > 0.85 * top && { dy: 1.4 * em }),
          text: () => `${formatLength(receiver.range)}, ${formatLength(y)} up`,
          textAnchor: isRight ? 'end' : 'start',
          dx: isRight ? -4 : 4,
        }),
      ],
    },
    size,
  );
  const [across, up] = (['x', 'y'] as const).map((axis) => (drawing as unknown as Plot).scale(axis)!);
  const boxOf = (left: number, right: number, low: number, high: number): Box => ({
    x: across.apply(left / metres),
    y: up.apply(high),
    width: across.apply(right / metres) - across.apply(left / metres),
    height: up.apply(low) - up.apply(high),
  });
  const whole = boxOf(0, far, bottom, top);
  const { colours } = LOOKS[shown];
  // Each pixel is centred on its node, so the picture overhangs the axes, and is cut to them.
  const [dx, dz] = [ranges, heights].map(([first, second]) => (second - first) / 2);
  const picture =
    march.seas.length > 0 &&
    image(paint(march, shown).href, boxOf(ranges[0] - dx, far + dx, heights[0] - dz, top + dz));
  drawing.prepend(
    svg('rect', { ...whole, fill: colours.stops[0] }),
    svg('svg', { ...whole, viewBox: Object.values(whole).join(' '), class: 'coverage' }, picture),
  );
  drawing.append(colourBar(colours, { ...whole, x: whole.x + whole.width + em, width: 0.7 * em }, em));
  drawing.ariaLabel = `${LOOKS[shown].title}. Drag, or press the arrow keys, to move the receiver.`;
  const start = state.linkPoint ?? [receiver.range / far, y / top];
  makePickable(drawing, boxOf(0, far, 0, top), start, (linkPoint) => update({ linkPoint }));
  return drawing;
}

export function coverageFigure(frame: Frame, march: March, shown: Shown, receiver: Receiver): Figure {
  const { ranges, heights } = march.plans.ensemble.grid;
  return {
    title: `${LOOKS[shown].title}, over range and height`,
    version: [march.plans.id, march.seas.length],
    get rows() {
      if (march.seas.length === 0) return [];
      return Array.from(paint(march, shown).levels, (level, node) => {
        const range = ranges[node % ranges.length];
        const height = heights[Math.floor(node / ranges.length)];
        const isShown = Number.isFinite(level) && range >= leastRange(march.plans.ensemble, height);
        return { range, height, [`${shown}Db`]: isShown ? level : null };
      });
    },
    draw: (size) => draw(frame, march, shown, receiver, size),
  };
}
