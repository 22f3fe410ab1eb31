// The plan of hills, valleys and the zero line, on which a point is picked: the report's Fig 2a.
import { clamp } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { legendOf, sheet, type ChartSize } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { INK } from '../../../charts/labels.ts';
import { svg } from '../../../charts/paper.ts';
import { nearestZero, valueAt, type Foot, type Place } from '../../../physics/surface/zero-line.ts';
import type { Frame } from '../../shell/frame.ts';
import type { State } from '../../state/state.ts';
import { image } from '../field-image.ts';
import { makePickable } from '../picking.ts';
import type { PlanMap } from './plan-jobs.ts';

const HALO = 'var(--card)';
const ZERO_KEY = {
  label: 'Zero line, between hills (+) and valleys (−)',
  symbol: 'line',
  stroke: INK,
} as const;

export interface PickedPoint {
  shares: Place;
  place: Place;
  /** In units of σ. */
  height: number;
  foot?: Foot;
}

/** Until a point is picked, it is the highest hilltop that is well inside the map. */
export function pickOf({ heights, corner, span, extremes }: PlanMap, point: State['point']): PickedPoint {
  const tops = extremes.map(({ place }) => place.map((at, n) => (at - corner[n]) / span[n]) as Place);
  const shares = point ?? tops.find((top) => top.every((share) => Math.abs(share - 0.5) < 0.3)) ?? [0.5, 0.5];
  const place = shares.map((share, n) => corner[n] + share * span[n]) as Place;
  return {
    shares,
    place,
    height: valueAt(heights, place),
    foot: nearestZero(heights, place, heights.nx / 4),
  };
}

function drawMap(map: PlanMap, pick: PickedPoint, update: Frame['update'], size: ChartSize): SVGSVGElement {
  const em = size.fontSize;
  const key = legendOf([ZERO_KEY], size);
  const scale = Math.max(1e-3, Math.min(size.width / map.span[0], (size.height - key.height) / map.span[1]));
  const [width, height] = map.span.map((side) => side * scale);
  const box = { x: (size.width - width) / 2, y: key.height, width, height };
  const pixel = ([i, j]: Place): Place => [
    box.x + (i - map.corner[0]) * scale,
    box.y + height - (j - map.corner[1]) * scale,
  ];
  const path = (places: Place[]): string =>
    `M${places.map((place) => pixel(place).map((at) => at.toFixed(1))).join('L')}`;
  const label = (text: string, at: number[], attributes: object = {}): SVGElement => {
    const x = clamp(at[0], box.x + 0.6 * em, box.x + width - 0.6 * em);
    const y = clamp(at[1], box.y + 0.7 * em, box.y + height - 0.7 * em);
    return svg('text', { x, y, dy: '0.35em', ...attributes }, text);
  };
  const stroke = (d: string, colour: string, thickness: number): SVGElement =>
    svg('path', { d, fill: 'none', stroke: colour, 'stroke-width': thickness, 'stroke-linecap': 'round' });

  const p = pixel(pick.place);
  const q = pick.foot ? pixel(pick.foot.place) : p;
  const length = Math.hypot(p[0] - q[0], p[1] - q[1]);
  const away = length > 0 ? p.map((at, n) => (1.15 * em * (at - q[n])) / length) : [0, -1.15 * em];
  // Q can lie beyond the map. The base then stops at the edge.
  const inside = Math.min(
    1,
    ...[0, 1]
      .map((n) => (clamp(q[n], [box.x, box.y][n], [box.x + width, box.y + height][n]) - p[n]) / (q[n] - p[n]))
      .filter(Number.isFinite),
  );
  const base = `M${p}L${p.map((at, n) => at + inside * (q[n] - at))}`;
  const showsQ = pick.foot !== undefined && inside === 1;
  const signs = map.extremes.filter(({ place }) =>
    [p, q].every(([x, y]) => Math.hypot(pixel(place)[0] - x, pixel(place)[1] - y) > 2 * em),
  );
  const marker = ([cx, cy]: Place, fill: string, edge: string, name: string): SVGElement =>
    svg('circle', { cx, cy, r: 0.38 * em, fill, stroke: edge, 'stroke-width': 2, class: name });
  const lettering = {
    fill: INK,
    stroke: HALO,
    'stroke-width': 3.5,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
    'font-weight': 700,
    'font-size': 1.15 * em,
  };

  const drawing = sheet(
    size,
    key.group,
    image(map.href, box),
    stroke(map.zeroLine.map(path).join(''), INK, 1.4),
    // These lie on the map's own light and dark, which are the same in both themes.
    ...signs.map(({ place, height: own }) =>
      label(own > 0 ? '+' : '−', pixel(place), {
        fill: own > 0 ? '#14303f' : '#fffaf0',
        'font-size': 1.3 * em,
      }),
    ),
    stroke(base, HALO, 5),
    stroke(base, INK, 2),
    ...(showsQ ? [marker(q, HALO, INK, 'point-q')] : []),
    marker(p, INK, HALO, 'point-p'),
    svg(
      'g',
      lettering,
      label('P', [p[0] + away[0], p[1] + away[1]]),
      showsQ && label('Q', [q[0] - away[0], q[1] - away[1]]),
    ),
  );
  drawing.ariaLabel = 'Plan of the surface. Click, or press the arrow keys, to move the point P.';
  makePickable(drawing, box, pick.shares, (point) => update({ point }));
  return drawing;
}

export function mapFigure({ state, update }: Frame, map: PlanMap, pick: PickedPoint): Figure {
  const { corner, span, step, heights } = map;
  // Sample nx/2 of the window is half a spacing past the patch's centre.
  const metres = (at: number): number => (at - heights.nx / 2) * step + state.spacing / 2;
  return {
    title: `Plan of the middle ${formatLength(span[0] * step, 2)} × ${formatLength(span[1] * step, 2)}`,
    version: map.href,
    get rows() {
      return Array.from({ length: span[0] * span[1] }, (_, n) => {
        const [i, j] = [corner[0] + (n % span[0]), corner[1] + Math.floor(n / span[0])];
        return { x: metres(i), y: metres(j), height: heights.values[j * heights.nx + i] * state.rmsHeight };
      });
    },
    draw: (size) => drawMap(map, pick, update, size),
  };
}
