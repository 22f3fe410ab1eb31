// One patch's terms added tip to tail, and the cloud of the sums of many patches.
import { arrow, dot, line, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import type { PowerSplit } from '../../physics/ensemble.ts';
import { coherentAmplitude } from '../../physics/height-models.ts';
import { clamp, linspace, rotated, squaredMagnitude, TAU, type Complex } from '../../physics/numbers.ts';
import { overlapped, splitIntoBatches } from '../../study/batches.ts';
import { phasorWalk, WALK_TILES } from '../../study/phasor-walk.ts';
import { Receivers } from '../../study/receivers.ts';
import { receiversOf } from '../../study/run-simulation.ts';
import { planSimulation } from '../../study/simulation-plan.ts';
import { chart, type ChartSize, type LegendEntry } from '../chart.ts';
import { receiverJob } from '../jobs.ts';
import type { Job } from '../lab.ts';
import { COHERENT, formatBrief, formatEstimate, INCOHERENT, INK, MUTED } from '../labels.ts';
import { shownFieldJob, shownPatch } from '../shown-patch.ts';
import type { State } from '../state.ts';
import { isAtMirror, mirrorRoughness, modelOf, receiverOptions } from '../study-options.ts';
import type { Figure, View } from '../view.ts';

const MOST_DOTS = 512;
const ORIGIN: Complex = { re: 0, im: 0 };
const PLACE = { x: 're', y: 'im' };

function walkJob(state: State): Job<Complex[]> {
  const { view, surface, patch, receiver } = shownPatch(state);
  return {
    slot: 'walk',
    inputs: [view, surface.grid, patch, receiver],
    async *run(backend) {
      yield await phasorWalk(backend, view, surface.grid, patch, receiver);
    },
  };
}

function cloudJob(state: State): Job<Complex[]> {
  const options = { ...receiverOptions(state), patches: Math.min(state.patches, MOST_DOTS) };
  return {
    slot: 'cloud',
    inputs: options,
    async *run(backend) {
      const plan = planSimulation(options);
      const receivers = await Receivers.create(
        backend,
        plan.view,
        plan.surface.grid,
        plan.patches,
        receiversOf(plan),
      );
      let cloud: Complex[] = [];
      for await (const results of overlapped(splitIntoBatches(backend, plan.patches, 1), (batch) =>
        receivers.measure(batch),
      )) {
        yield (cloud = [...cloud, ...results.map(({ rho }) => rho[0])]);
      }
    },
  };
}

/** The complex plane round the origin and `points`. Its edges move in steps, so that it holds still while they wander. */
function plane(points: Complex[], legend: LegendEntry[], marks: Markish[], size: ChartSize): SVGSVGElement {
  const parts = (['re', 'im'] as const).map((part) => [0, ...points.map((point) => point[part])]);
  const step = 2 ** Math.ceil(Math.log2(Math.max(...parts.flat().map(Math.abs)) || 1)) / 16;
  const [across, up] = parts.map((values) => [
    step * Math.floor(Math.min(...values) / step - 0.5),
    step * Math.ceil(Math.max(...values) / step + 0.5),
  ]);
  const tickFormat = (value: number): string =>
    value !== 0 && Math.abs(value) < 0.01 ? value.toExponential().replaceAll('-', '−') : formatBrief(value);
  const axes = { stroke: MUTED, strokeOpacity: 0.5 };
  return chart(
    {
      equalScales: true,
      marginLeft: 4.7 * size.fontSize,
      x: { domain: across, label: 'Real part of ρ', tickFormat },
      y: { domain: up, label: 'Imaginary part', tickFormat, grid: false },
      legend,
      marks: [ruleX([0], axes), ruleY([0], axes), marks],
    },
    size,
  );
}

function thisPatch(rho: Complex[], className: string): Markish {
  return [
    dot(rho, { ...PLACE, r: 6, stroke: 'var(--card)', strokeWidth: 5 }),
    dot(rho, { ...PLACE, r: 6, stroke: INK, strokeWidth: 2, className }),
  ];
}

function walkFigure(walk: Complex[]): Figure {
  const end = walk.slice(-1);
  return {
    title: 'This patch: its terms tip to tail, from 0 to ρ',
    rows: walk.map((point, step) => ({ step, ...point })),
    draw: (size) =>
      plane(
        walk,
        [],
        [
          line(walk, { ...PLACE, stroke: INK, strokeWidth: 1.2, strokeOpacity: 0.9, className: 'walk' }),
          dot([ORIGIN], { ...PLACE, fill: INK, r: 3 }),
          thisPatch(end, 'walk-end'),
          text(end, {
            ...PLACE,
            text: () => 'ρ',
            dx: 1.2 * size.fontSize,
            dy: -0.6 * size.fontSize,
            fill: INK,
            stroke: 'var(--card)',
            fontSize: 1.2 * size.fontSize,
          }),
        ],
        size,
      ),
  };
}

function cloudFigure(cloud: Complex[], shown: Complex[], split: PowerSplit | undefined): Figure {
  const mean = split ? [split.mean] : [];
  const spread = Math.sqrt(split?.incoherent ?? 0);
  const circle = mean.flatMap(({ re, im }) =>
    linspace(0, TAU, 97)
      .map((angle) => rotated({ re: spread, im: 0 }, angle))
      .map((rim) => ({ re: re + rim.re, im: im + rim.im })),
  );
  const offset = split?.coherentDb === null ? [] : mean;
  return {
    title: 'Many patches: where each walk ends',
    rows: [
      ...cloud.map((rho, patch) => ({ series: 'Patch', patch, ...rho })),
      ...shown.map((rho) => ({ series: 'This patch', ...rho })),
      ...mean.map((rho) => ({
        series: 'Mean',
        ...rho,
        standardError: split!.standardError,
        rmsSpread: spread,
      })),
    ],
    draw: (size) =>
      plane(
        [...cloud, ...circle, ...shown],
        [
          ...(offset.length > 0
            ? [{ label: 'Coherent offset', symbol: 'line' as const, stroke: COHERENT }]
            : []),
          { label: 'Incoherent spread', symbol: 'line', stroke: INCOHERENT },
          { label: 'This patch', symbol: 'ring', stroke: INK },
        ],
        [
          dot(cloud, {
            ...PLACE,
            fill: INCOHERENT,
            fillOpacity: 0.7,
            r: 0.19 * size.fontSize,
            className: 'cloud',
          }),
          line(circle, { ...PLACE, stroke: INCOHERENT, strokeWidth: 2 }),
          arrow(offset, {
            x1: 0,
            y1: 0,
            x2: 're',
            y2: 'im',
            stroke: COHERENT,
            strokeWidth: 3,
            headLength: 6,
          }),
          thisPatch(shown, 'shown-patch'),
        ],
        size,
      ),
  };
}

function noticeOf(split: PowerSplit | undefined): string {
  const walk = 'Each facet adds an arrow, turned by its height.';
  if (split?.coherentDb === null)
    return `${walk} Here the walks end all round zero: no coherent offset can be measured.`;
  if (split && split.incoherent! < 1e-3 * split.coherent!)
    return `${walk} Here the heights are so small that every walk ends in nearly the same place.`;
  return `${walk} The offset of the walks’ ends is the coherent field, their spread the incoherent.`;
}

function readingsOf(state: State, split: PowerSplit | undefined, shown: Complex | undefined): string[][] {
  const theory = isAtMirror(state)
    ? [formatBrief(coherentAmplitude(modelOf(state), mirrorRoughness(state)))]
    : [];
  const root = (power?: number | null): string =>
    typeof power === 'number' ? formatBrief(Math.sqrt(power)) : '…';
  const offset =
    split?.coherentDb === null
      ? `below ${formatBrief(Math.sqrt(split.noiseFloor ?? 0), 2)}`
      : split
        ? formatEstimate(
            { value: Math.sqrt(split.coherent!), error: split.standardError },
            clamp(1 - Math.floor(Math.log10(split.standardError!)), 1, 7),
          )
        : '…';
  return [
    ['Field', 'This patch', 'Spread', 'Offset', ...theory.map(() => 'Theory')],
    ['Amplitude', root(shown && squaredMagnitude(shown)), root(split?.incoherent), offset, ...theory],
  ];
}

export const phasorsView: View = ({ state, lab }) => {
  const walk = lab.need(walkJob(state)).value ?? [];
  const shown = lab.need(shownFieldJob(state)).value;
  const cloud = lab.need(cloudJob(state)).value ?? [];
  const ensemble = lab.need(receiverJob(state)).value;
  const split = ensemble && ensemble.patches > 1 ? ensemble.rows[0] : undefined;
  const facets = (state.size / WALK_TILES) ** 2;
  return {
    heading: 'The received field is a random walk',
    notice: noticeOf(split),
    figures: [[walkFigure(walk)], [cloudFigure(cloud, shown ? [shown] : [], split)]],
    shares: [1, 1.15],
    table: readingsOf(state, split, shown),
    remark: `Each of the ${WALK_TILES ** 2} steps adds ${facets} facets. ${isAtMirror(state) ? 'A flat mirror would walk to 1.' : 'Off the mirror direction, a facet’s place turns its arrow too.'}`,
  };
};
