// The propagation factor along a link, and the depth that its fades reach.
import { areaY, line, rect, ruleX, ruleY, text, type Markish } from '@observablehq/plot';
import { clamp } from '../base/numbers.ts';
import { AXIS_NAMES } from '../physics/radio/choices.ts';
import type { PathSweep } from '../physics/radio/fades.ts';
import { propagationOf, raysHold, type PathSurface, type Propagation } from '../physics/radio/propagation.ts';
import type { FormulaReport } from '../study/radio/formulas.ts';
import { chart, type ChartSize, type LegendEntry } from './chart.ts';
import type { Figure } from './figure.ts';
import { formatBrief, INK, modelLine, modelName, MUTED } from './labels.ts';
import { traceOf, type Sample } from './path-trace.ts';

export function surfaceName(surface: PathSurface): string {
  return surface === 'smooth' ? 'Smooth' : modelName(surface);
}

const FAINT = 'color-mix(in srgb, var(--muted) 45%, var(--card))';
const DOUBT = 'var(--alert)';
const HIGHEST_DB = 7;
const LOWEST_DB = -40;

type Level = 'factorDb' | 'floorDb' | 'ceilingDb';

interface Point extends Sample {
  levels: Partial<Record<PathSurface, Propagation>>;
}

/** NaN breaks a line. A field of zero lies far below the chart. */
function levelAt({ levels, resolved }: Point, surface: PathSurface, level: Level): number {
  const own = levels[surface];
  return !own || (level === 'factorDb' && !resolved) ? NaN : Math.max(own[level] ?? -Infinity, 5 * LOWEST_DB);
}

function lineOf(surface: PathSurface): { stroke: string; strokeDasharray?: string; strokeWidth: number } {
  return surface === 'smooth'
    ? { stroke: FAINT, strokeWidth: 1 }
    : { ...modelLine(surface), strokeWidth: 1.7 };
}

export function pathCharts(
  sweep: PathSweep,
  { fades, horizon, parameters: { model: models } }: FormulaReport,
): [factor: Figure, depth: Figure] {
  // From the back of the chart to its front.
  const surfaces: PathSurface[] = ['smooth', ...models.toReversed()];
  const shaded = models.includes('exponential') ? 'exponential' : models[0];
  const points = traceOf(sweep, horizon).map(({ reflection, ...sample }): Point => ({
    ...sample,
    reflection,
    levels: Object.fromEntries(
      reflection ? surfaces.map((own) => [own, propagationOf(reflection, own)]) : [],
    ),
  }));
  const { axis, from, to } = sweep;
  const [metres, unit] = to >= 2e3 ? [1e3, 'km'] : [1, 'm'];
  const x = ({ at }: { at: number }): number => at / metres;
  const doubtful = points.filter(({ reflection }) => reflection && !raysHold(reflection));
  const hidden = points.filter(({ reflection }) => !reflection);
  const crowded = points.filter(({ resolved }) => !resolved);

  // The smooth surface's fades would leave the models no room, so they run off the chart.
  const deepest = Math.min(
    ...fades.map((fade) => (fade.model === 'smooth' ? 0 : (fade.factorDb ?? LOWEST_DB))),
  );
  const bottom = fades.length > 0 ? clamp(2 * Math.floor(0.6 * deepest), LOWEST_DB, -4) : LOWEST_DB / 2;

  const curve = (
    surface: PathSurface,
    level: Level,
    shown: (point: Point) => boolean = () => true,
  ): Markish =>
    line(points, {
      x,
      y: (point) => (shown(point) ? levelAt(point, surface, level) : NaN),
      ...lineOf(surface),
      clip: true,
      className: `${level.replace('Db', '')}-${surface}`,
    });

  const draw = (
    size: ChartSize,
    label: string,
    top: number,
    legend: LegendEntry[],
    marks: Markish[],
  ): SVGSVGElement => {
    const region = (inside: Point[], fill: string): Markish =>
      inside.length > 0
        ? rect([0], { x1: x(inside[0]), x2: x(inside.at(-1)!), fill, fillOpacity: 0.13 })
        : null;
    const shownHorizon = horizon !== null && horizon > from && horizon < to ? [{ at: horizon }] : [];
    const side =
      horizon! > (from + to) / 2
        ? ({ textAnchor: 'end', dx: -6 } as const)
        : ({ textAnchor: 'start', dx: 6 } as const);
    const name = AXIS_NAMES[axis];
    return chart(
      {
        x: {
          domain: [from / metres, to / metres],
          label: `${name[0].toUpperCase()}${name.slice(1)} (${unit})`,
        },
        y: {
          domain: [bottom, top],
          label,
          tickFormat: (value: number) => formatBrief(value),
          tickSpacing: 2.8 * size.fontSize,
        },
        legend,
        marks: [
          region(doubtful, DOUBT),
          region(hidden, MUTED),
          ruleY([0], { stroke: MUTED }),
          ...marks,
          ruleX(shownHorizon, { x, stroke: INK, className: 'horizon' }),
          text(shownHorizon, { x, text: () => 'Horizon', fill: INK, frameAnchor: 'bottom', dy: -4, ...side }),
        ],
      },
      size,
    );
  };

  const lines = [...models, 'smooth' as const].map((own): LegendEntry => ({
    label: surfaceName(own),
    symbol: 'line',
    ...lineOf(own),
  }));
  const shade = (inside: Point[], label: string, stroke: string): LegendEntry[] =>
    inside.length > 0 ? [{ label, symbol: 'shade', stroke }] : [];
  const legend = [
    ...lines,
    ...shade(crowded, 'Bounds of lobes too close to draw', modelLine(shaded).stroke),
    ...shade(doubtful, 'Ray optics fails', DOUBT),
    ...shade(hidden, 'No ray', MUTED),
  ];
  const isCrowded = ({ resolved }: Point): boolean => !resolved;
  const rowsOf = (level: 'factorDb' | 'floorDb'): object[] =>
    points.map(({ at, levels }) => ({
      [axis]: at,
      ...Object.fromEntries(
        surfaces.toReversed().map((own) => [`${own}.${level}`, levels[own]?.[level] ?? null]),
      ),
    }));

  return [
    {
      title: `The two-ray formulas against ${AXIS_NAMES[axis]}`,
      rows: rowsOf('factorDb'),
      version: 'follows the state',
      draw: (size) =>
        draw(size, 'One way (dB)', HIGHEST_DB, legend, [
          areaY(crowded, {
            x,
            y1: (point) => levelAt(point, shaded, 'floorDb'),
            y2: (point) => levelAt(point, shaded, 'ceilingDb'),
            fill: modelLine(shaded).stroke,
            fillOpacity: 0.25,
            clip: true,
          }),
          ...surfaces.map((own) => [
            curve(own, 'factorDb'),
            crowded.length > 0
              ? [curve(own, 'floorDb', isCrowded), curve(own, 'ceilingDb', isCrowded)]
              : null,
          ]),
        ]),
    },
    {
      title: 'The depth of a fade, wherever one falls',
      rows: rowsOf('floorDb'),
      version: 'follows the state',
      draw: (size) =>
        draw(
          size,
          'Depth (dB)',
          -bottom / 20,
          lines.slice(0, -1),
          models.toReversed().map((own) => curve(own, 'floorDb', ({ reflection }) => raysHold(reflection))),
        ),
    },
  ];
}
