// H = B·A: the two ingredients and their product, as pictures and as densities.
import { line, ruleY } from '@observablehq/plot';
import type { Bins, Field, FieldWindow } from '../../physics/backend.ts';
import { rayleighDensity } from '../../physics/height-density.ts';
import type { HeightModel } from '../../physics/height-models.ts';
import { clamp, nextPowerOfTwo } from '../../physics/numbers.ts';
import { formatLength } from '../../physics/units.ts';
import { COLOUR_MAPS } from '../../render/colour-maps.ts';
import type { FieldHistograms } from '../../study/field-histograms.ts';
import { fieldScales } from '../../study/surface-setup.ts';
import { chart, sheet, type ChartSize } from '../chart.ts';
import { svg } from '../dom.ts';
import type { Job } from '../lab.ts';
import { formatBrief, INK, modelLine, modelName, MUTED } from '../labels.ts';
import { shownPatch } from '../shown-patch.ts';
import type { State } from '../state.ts';
import { modelOf } from '../study-options.ts';
import type { Figure, View } from '../view.ts';
import { colourBarOf, image, middleWindow, pictureOf } from './field-image.ts';
import { barMarks, curveOver, densityRows, histogramsJob, modelCurve, pointMarks } from './histograms.ts';

const COLUMNS: [Field, Bins][] = [
  ['b', { from: 0, to: 4, count: 16 }],
  ['a', { from: -4, to: 4, count: 16 }],
  ['height', { from: -4, to: 4, count: 16 }],
];
const LETTERS = ['B', 'A', 'H'];
/** The gap between two columns, in column widths. */
const GAP = 0.17;
const SPAN = 3 + 2 * GAP;
/** In ems. Both figures keep it, so that each histogram stands under its picture. */
const MARGINS = { left: 2.3, right: 0.5 };
const MOST_PIXELS = 256;

interface Pictures {
  window: FieldWindow;
  columns: { values: Float32Array | Float64Array; href: string }[];
}

function picturesJob(state: State): Job<Pictures> {
  const { patch } = shownPatch(state);
  // Beyond some sixteen correlation lengths, a picture this small shows only grain.
  const extent = clamp(nextPowerOfTwo((16 * state.correlationLength) / state.spacing - 1e-9), 32, state.size);
  const side = Math.min(extent, MOST_PIXELS);
  const window = middleWindow(state.size, side, extent / side);
  return {
    slot: 'field pictures',
    inputs: [patch, window],
    async *run(backend) {
      const fields = await Promise.all(COLUMNS.map(([field]) => backend.readWindow(patch, field, window)));
      const columns = fields.map((values, n) => ({
        values,
        href: pictureOf({ ...window, values }, COLOUR_MAPS[COLUMNS[n][0]]),
      }));
      yield { window, columns };
    },
  };
}

function wordsFor(model: HeightModel | number): {
  heading: string;
  notice: string;
  base: string;
  sign: string;
} {
  if (model === 'exponential') {
    return {
      heading: 'A height is a base times a slope',
      notice:
        'A decides hill or valley, and B how big. Wherever either is near zero, so is H, which gives its density that sharp peak.',
      base: 'Base B',
      sign: '×',
    };
  }
  if (model === 'normal') {
    return {
      heading: 'Normal heights need no base',
      notice:
        'Here H follows A alone, and B plays no part. Choose exponential heights to see B flatten some hills and raise others.',
      base: 'Base B, unused',
      sign: '',
    };
  }
  return {
    heading: 'A height is a stretched base times a slope',
    notice:
      'Here H goes as √V(B)·A, where V rises with B and is gamma-distributed. Only for exponential heights is that simply B·A.',
    base: 'B, through √V(B)',
    sign: '×',
  };
}

function picturesFigure(state: State, pictures: Pictures | undefined): Figure {
  const { base, sign } = wordsFor(modelOf(state));
  const scales = fieldScales(shownPatch(state).surface, state.rmsHeight);
  const { i = 0, nx = 0, stride = 1 } = pictures?.window ?? {};
  const across = formatLength(nx * stride * state.spacing);
  const place = (n: number): number => (i + n * stride - (state.size - 1) / 2) * state.spacing;

  const draw = (size: ChartSize): SVGSVGElement => {
    const em = size.fontSize;
    const pitch = (size.width - (MARGINS.left + MARGINS.right) * em) / SPAN;
    const side = Math.max(1, Math.min(pitch, size.height - 4.2 * em));
    const top = 1.7 * em + Math.max(0, size.height - side - 4.2 * em) / 2;
    const columns = (pictures?.columns ?? []).map(({ href }, n) => {
      const field = COLUMNS[n][0];
      const map = COLOUR_MAPS[field];
      const middle = MARGINS.left * em + (n * (1 + GAP) + 0.5) * pitch;
      const x = middle - side / 2;
      const [low, high] = [map.from, map.to].map((end) =>
        field === 'a'
          ? formatBrief(end * scales.a, 2)
          : formatLength(end * scales[field], 2).replace('-', '−'),
      );
      const y = top + side + 2.1 * em;
      return svg(
        'g',
        { class: `field-${field}` },
        svg('text', { x: middle, y: top - 0.45 * em, fill: INK }, [base, 'Slope A', 'Height H'][n]),
        image(href, { x, y: top, width: side, height: side }),
        image(colourBarOf(map), { x, y: top + side + 0.4 * em, width: side, height: 0.5 * em }),
        svg('text', { x, y, 'text-anchor': 'start' }, low),
        svg('text', { x: x + side, y, 'text-anchor': 'end' }, high),
        svg(
          'text',
          {
            x: middle + ((1 + GAP) * pitch) / 2,
            y: top + side / 2,
            dy: '0.32em',
            fill: INK,
            'font-size': 1.6 * em,
          },
          [sign, modelOf(state) === 'exponential' ? '=' : '∝', ''][n],
        ),
      );
    });
    return sheet(size, ...columns);
  };
  return {
    title:
      nx * stride < state.size && pictures ? `The middle ${across} of the surface` : 'The surface from above',
    version: pictures?.columns.map(({ href }) => href) ?? [],
    get rows() {
      const [b, a, height] = pictures?.columns ?? [];
      return Array.from({ length: nx * nx }, (_, n) => ({
        x: place(n % nx),
        y: place(Math.floor(n / nx)),
        base: b.values[n] * scales.b,
        slope: a.values[n] * scales.a,
        height: height.values[n] * scales.height,
      }));
    },
    draw,
  };
}

function densitiesFigure(model: HeightModel | number, measured: FieldHistograms | undefined): Figure {
  const laws = [
    { label: 'Rayleigh', stroke: MUTED, strokeDasharray: undefined, curve: curveOver(0, 4, rayleighDensity) },
    { label: 'Normal', ...modelLine('normal'), curve: modelCurve(['normal', 4]) },
    { label: modelName(model), ...modelLine(model), curve: modelCurve([model, 4]) },
  ];
  const densities = measured?.densities ?? [[], [], []];
  // The three stand on one axis, and share the scale of density.
  const along = (n: number, at: number): number =>
    n * (1 + GAP) + (at - COLUMNS[n][1].from) / (COLUMNS[n][1].to - COLUMNS[n][1].from);
  const moved = <Point extends { at: number }>(n: number, points: Point[]): Point[] =>
    points.map((point) => ({ ...point, at: along(n, point.at) }));
  const ticks = [
    [0, 1, 2, 3],
    [-2, 0, 2],
    [-2, 0, 2],
  ].flatMap((values, n) => values.map((value) => ({ x: along(n, value), value })));
  return {
    title: 'Probability density of each',
    rows: laws.flatMap(({ label, curve }, n) =>
      [
        ...densityRows('Simulated', 'valueOverSigma', densities[n]),
        ...densityRows(`${label} theory`, 'valueOverSigma', curve),
      ].map((row) => ({ field: LETTERS[n], ...row })),
    ),
    draw: (size) => {
      const drawn = chart(
        {
          marginLeft: MARGINS.left * size.fontSize,
          marginRight: MARGINS.right * size.fontSize,
          x: {
            domain: [0, SPAN],
            label: null,
            ticks: ticks.map(({ x }) => x),
            tickFormat: (_, n) => formatBrief(ticks[n].value),
          },
          y: {
            domain: [
              0,
              Math.max(
                model === 'exponential' || model === 'normal' ? 0.75 : 1.05,
                ...densities[2].map(({ value }) => 1.1 * value),
              ),
            ],
            label: null,
          },
          clip: true,
          legend: [
            ...laws.slice(0, model === 'normal' ? 2 : 3).map((law) => ({ ...law, symbol: 'line' as const })),
            { label: 'Simulated', symbol: 'dot', stroke: INK },
          ],
          marks: laws.map(({ curve, stroke, strokeDasharray }, n) => [
            ruleY([0], { x1: n * (1 + GAP), x2: n * (1 + GAP) + 1, stroke: MUTED }),
            barMarks(moved(n, densities[n])),
            line(moved(n, curve), { x: 'at', y: 'value', stroke, strokeDasharray, strokeWidth: 2 }),
            pointMarks(moved(n, densities[n]), { r: 2.4, className: `density-${COLUMNS[n][0]}` }),
          ]),
        },
        size,
      );
      const pitch = (size.width - (MARGINS.left + MARGINS.right) * size.fontSize) / SPAN;
      const middle = (n: number): number => MARGINS.left * size.fontSize + (n * (1 + GAP) + 0.5) * pitch;
      drawn.append(
        ...LETTERS.map((letter, n) =>
          svg(
            'text',
            { x: middle(n), y: size.height - 0.5 * size.fontSize },
            `${letter} / σ`,
            svg('tspan', { dy: '0.25em', 'font-size': '0.75em' }, letter),
          ),
        ),
      );
      return drawn;
    },
  };
}

export const fieldsView: View = ({ state, lab }) => {
  const { heading, notice } = wordsFor(modelOf(state));
  const pictures = lab.need(picturesJob(state)).value;
  const measured = lab.need(histogramsJob('field histograms', state, COLUMNS)).value;
  return {
    heading,
    notice,
    figures: [[picturesFigure(state, pictures)], [densitiesFigure(modelOf(state), measured)]],
    shares: [0.85, 1.1],
    remark: `Lines are theory. Points pool ${measured?.patches ?? 0} patches, ± one standard error.`,
  };
};
