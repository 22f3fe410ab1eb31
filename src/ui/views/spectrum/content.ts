// The spectrum that was asked for, under that of the surfaces which were made.
import { line } from '@observablehq/plot';
import { counted } from '../../../base/numbers.ts';
import { chart, placeholder, type LegendEntry } from '../../../charts/chart.ts';
import { COHERENT, INK, MUTED } from '../../../charts/labels.ts';
import { comparedSpectra, inMetres, measureSpectra } from '../../../study/figures/field-spectra.ts';
import { planStatistics } from '../../../study/statistics/plan.ts';
import type { Frame } from '../../shell/frame.ts';
import type { State } from '../../state/state.ts';
import { withShare } from '../../work/jobs.ts';
import { pointMarks } from '../histograms.ts';
import { statisticsCommand, statisticsOptions } from '../measured.ts';
import type { Mount, ViewContent } from '../view.ts';
import { spectrumAxes } from './axes.ts';

const ASKED: LegendEntry = { label: 'Asked for', symbol: 'line', stroke: COHERENT };
const HEIGHTS: LegendEntry = { label: 'Simulated heights', symbol: 'dot', stroke: INK };
const FACTOR: LegendEntry = { label: 'Simulated A, before B scales it', symbol: 'ring', stroke: MUTED };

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
  return {
    heading: 'Which waves make the surface',
    notice: noticeOf(state, recipe.law === 'normal'),
    figures: [
      [
        {
          title: 'Spectrum of heights',
          rows: [asked, ...measured].flatMap((points, n) =>
            points.map((point) => ({ series: legend[n].label, ...point })),
          ),
          draw: (size) => {
            if (asked.length === 0) return placeholder('Measuring…', size);
            const axes = spectrumAxes([...asked, ...measured[0]], size);
            const [lowest] = axes.y!.domain as number[];
            const styles = [
              { r: 2.5, className: 'simulated-points' },
              { r: 4, fill: 'none', stroke: MUTED },
            ];
            const marks = measured.map((points, n) =>
              pointMarks(
                points.map(({ wavenumber: at, density, standardError: error }) => ({
                  at,
                  value: density,
                  error,
                })),
                styles[n],
                lowest,
                legend[n + 1].stroke,
              ),
            );
            const curve = line(asked, {
              x: 'wavenumber',
              y: 'density',
              stroke: ASKED.stroke,
              strokeWidth: 2,
            });
            return chart({ ...axes, legend, marks: [curve, marks.toReversed()] }, size);
          },
        },
      ],
    ],
    remark: `The line is what this grid holds of the spectrum. Points pool ${counted(value?.patches ?? 0, 'patch')}, ± one standard error.`,
  };
}

export const mount: Mount = () => ({
  update: contentOf,
  command: (state) => statisticsCommand(state, 'spectrum'),
});
