// The two rays of a link. Heights are stretched, and the earth's bulge with them, so the rays stay straight.
import { brief, degrees, linspace } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { sheet, type ChartSize } from '../../../charts/chart.ts';
import type { Figure } from '../../../charts/figure.ts';
import { COHERENT, INK, MUTED } from '../../../charts/labels.ts';
import { svg } from '../../../charts/paper.ts';
import { reflectionOf, type RadioPath } from '../../../physics/radio/propagation.ts';

type Place = [x: number, y: number];

const LINE = { fill: 'none', 'stroke-width': 1.7 };

function draw(path: RadioPath, size: ChartSize): SVGSVGElement {
  const { range, txHeight, rxHeight, earthRadius } = path;
  const { width, height, fontSize } = size;
  const reflection = reflectionOf(path);
  const bulge = (along: number): number => (along * (range - along)) / (2 * earthRadius);
  const left = 0.5 * fontSize;
  const right = width - left;
  const top = 3.2 * fontSize;
  const base = height - 3.6 * fontSize;
  const tallest = Math.max(txHeight, rxHeight, bulge(range / 2));
  const place = (along: number, above: number = 0): Place => [
    left + ((right - left) * along) / range,
    base - ((base - top) * (bulge(along) + above)) / tallest,
  ];
  const [tx, rx] = [place(0, txHeight), place(range, rxHeight)];
  const ground = linspace(0, range, 41).map((along) => place(along));

  const stroke = (places: Place[], colour: string, dash?: string): SVGElement =>
    svg('path', { ...LINE, d: `M${places.join('L')}`, stroke: colour, 'stroke-dasharray': dash });
  const label = (words: string, [x, y]: Place, fill: string, anchor: string = 'middle'): SVGElement =>
    svg('text', { x, y, fill, 'text-anchor': anchor }, words);
  const tilt = degrees(Math.atan2(rx[1] - tx[1], rx[0] - tx[0]));
  const direct = label(reflection ? 'Direct' : '', [0, -0.5 * fontSize], INK);
  direct.setAttribute('transform', `translate(${width / 2} ${(tx[1] + rx[1]) / 2}) rotate(${tilt})`);
  const story = reflection
    ? `Reflected at ${brief(degrees(reflection.grazing))}°, ${formatLength(reflection.pathDifference)} longer, √g = ${brief(reflection.roughness)}`
    : 'The earth hides the receiver';

  return sheet(
    size,
    svg('path', { d: `M${ground.join('L')}v${1.7 * fontSize}H${left}z`, fill: 'var(--raised)' }),
    stroke(ground, MUTED),
    stroke([place(0), tx], MUTED),
    stroke([place(range), rx], MUTED),
    ...(reflection ? [stroke([tx, place(reflection.bounceRange), rx], COHERENT)] : []),
    stroke([tx, rx], INK, reflection ? undefined : '3 5'),
    ...[tx, rx].map(([cx, cy]) => svg('circle', { cx, cy, r: 4, fill: INK })),
    direct,
    label('Transmitter', [0, 1.1 * fontSize], MUTED, 'start'),
    label(formatLength(txHeight), [0, 2.3 * fontSize], INK, 'start'),
    label('Receiver', [width, 1.1 * fontSize], MUTED, 'end'),
    label(formatLength(rxHeight), [width, 2.3 * fontSize], INK, 'end'),
    label(formatLength(range), [width / 2, base + 1.2 * fontSize], INK),
    label(story, [width / 2, height - 0.5 * fontSize], reflection ? COHERENT : INK),
  );
}

export function pathSketch(path: RadioPath): Figure {
  const { range, txHeight, rxHeight } = path;
  const { grazing = null, bounceRange, pathDifference } = reflectionOf(path) ?? {};
  return {
    title: 'The path, with its heights stretched',
    rows: [{ range, txHeight, rxHeight, grazing: grazing && degrees(grazing), bounceRange, pathDifference }],
    draw: (size) => draw(path, size),
  };
}
