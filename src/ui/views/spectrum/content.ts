// The spectrum that was asked for, under that of the surfaces which were made.
import type { LegendEntry } from '../../../charts/chart.ts';
import { COHERENT, INK, MUTED } from '../../../charts/labels.ts';
import type { DensityPoint } from '../../../study/figures/field-histograms.ts';
import { comparedSpectra, inMetres, measureSpectra } from '../../../study/figures/field-spectra.ts';
import { planStatistics } from '../../../study/statistics/plan.ts';
import type { Frame } from '../../shell/frame.ts';
import type { State } from '../../state/state.ts';
import { withShare } from '../../work/jobs.ts';
import { curveMark, pointMarks, pooledRemark } from '../histograms.ts';
import { chartFigure } from '../marks.ts';
import { statisticsCommand, statisticsOptions } from '../measured.ts';
import type { Mount, ViewContent } from '../view.ts';
import { spectrumAxes } from './axes.ts';

const ASKED: LegendEntry = { label: 'Asked for', symbol: 'line', stroke: COHERENT };
const HEIGHTS: LegendEntry = { label: 'Simulated heights', symbol: 'dot', stroke: INK };
const FACTOR: LegendEntry = { label: 'Simulated A, before B scales it', symbol: 'ring', stroke: MUTED };
const STYLES = [
  { r: 2.5, className: 'simulated-points' },
  { r: 4, fill: 'none', stroke: FACTOR.stroke },
];

function asDensity({
  wavenumber,
  density,
  standardError,
}: ReturnType<typeof inMetres>[number]): DensityPoint {
  return { at: wavenumber, value: density, error: standardError };
}

function noticeOf({ spectrum }: State, isNormal: boolean): string {
  if (spectrum === 'twin')
    return 'The line is the map’s own spectrum. Its twin’s heights follow it, whichever law they have.';
  return isNormal
    ? 'The area under this curve, on linear axes, is σ². Long waves on the left make the hills, and short ones on the right scatter furthest from the mirror.'
    : 'A has the spectrum that was asked for. Multiplying by B moves some of it into short waves, so the heights are steeper than A.';
}

function contentOf({ state, lab, theory }: Frame): ViewContent {
  const { surface, patches } = planStatistics(statisticsOptions(state, 'spectrum'));
  const { grid, recipe, levels } = surface;
  const { wanted, fields } = comparedSpectra(recipe);
  const { value } = lab.need({
    slot: 'spectrum',
    inputs: [patches, grid],
    async *run(backend, turn) {
      const worker = theory.workshop.lend(turn);
      const asked = await worker.askedSpectrum(wanted, grid);
      const spectra = measureSpectra(backend, patches, grid, fields, worker.patchSpectrum);
      for await (const measured of withShare(spectra, patches.count, turn)) yield { asked, ...measured };
    },
  });
  const [asked, ...measured] = [value?.asked ?? [], ...(value?.spectra ?? [])].map((points) =>
    inMetres(points, levels[0]).filter(({ density }) => density > 0),
  );
  const legend = [ASKED, HEIGHTS, FACTOR].slice(0, 1 + measured.length);
  const rows = [asked, ...measured].flatMap((points, n) =>
    points.map((point) => ({ series: legend[n].label, ...point })),
  );
  const figure = chartFigure('Spectrum of heights', rows, (size) => {
    if (asked.length === 0) return 'Measuring…';
    const axes = spectrumAxes([...asked, ...measured[0]], size);
    const [lowest] = axes.y!.domain as number[];
    const marks = measured.map((points, n) => pointMarks(points.map(asDensity), STYLES[n], lowest));
    return { ...axes, legend, marks: [curveMark(asked.map(asDensity), ASKED), marks.toReversed()] };
  });
  return {
    heading: 'Which waves make the surface',
    notice: noticeOf(state, recipe.law === 'normal'),
    figures: [[figure]],
    remark: `The line is what this grid holds of the spectrum. ${pooledRemark(value?.patches)}`,
  };
}

export const mount: Mount = () => ({
  update: contentOf,
  command: (state) => statisticsCommand(state, 'spectrum'),
});
