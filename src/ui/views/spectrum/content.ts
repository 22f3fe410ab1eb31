// The spectrum that was asked for, under that of the surfaces which were made.
import { line } from '@observablehq/plot';
import { clamp, counted } from '../../../base/numbers.ts';
import { chart, placeholder, type LegendEntry } from '../../../charts/chart.ts';
import { COHERENT, INK, MUTED } from '../../../charts/labels.ts';
import type { Field } from '../../../physics/surface/recipe.ts';
import { measureSpectra, type MeasuredPoint } from '../../../study/figures/field-spectra.ts';
import { planSimulation } from '../../../study/simulation/plan.ts';
import type { SpectrumPoint } from '../../../study/twin/radial-spectrum.ts';
import type { State } from '../../state/state.ts';
import { mirrorOptions } from '../../state/study-options.ts';
import { withShare } from '../../work/jobs.ts';
import { pointMarks } from '../histograms.ts';
import type { View } from '../view.ts';
import { spectrumAxes } from './axes.ts';

/** Each patch is transformed on the CPU, so a larger grid gets fewer. */
const MOST_FACETS = 2 ** 22;
const MOST_PATCHES = 64;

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

export const view: View = ({ state, lab, theory }) => {
  const { surface, patches } = planSimulation(mirrorOptions(state));
  const { grid, recipe, levels } = surface;
  const { settings } = recipe.spectrumOfA;
  const isNormal = recipe.shape === Infinity;
  // A twin's table is of the heights: what A would be given if there were no B.
  const wanted = settings.mixing
    ? { ...recipe.spectrumOfA, settings: { ...settings, mixing: { ...settings.mixing, shape: Infinity } } }
    : recipe.spectrumOfA;
  const fields: Field[] = isNormal || settings.mixing ? ['height'] : ['height', 'a'];
  const count = Math.min(state.patches, clamp(MOST_FACETS / (grid.nx * grid.ny), 2, MOST_PATCHES));
  const { value } = lab.need({
    slot: 'spectrum',
    inputs: [recipe, grid, count],
    async *run(backend, turn) {
      const worker = theory.workshop.lend(turn);
      const asked = await worker.askedSpectrum(wanted, grid);
      const spectra = measureSpectra(backend, { ...patches, count }, grid, fields, worker.patchSpectrum);
      for await (const measured of withShare(spectra, count, turn)) yield { asked, ...measured };
    },
  });
  const variance = levels[0].rmsHeight ** 2;
  const inMetres = (points: (SpectrumPoint & Partial<MeasuredPoint>)[]): MeasuredPoint[] =>
    points
      .filter(({ density }) => density > 0)
      .map(({ wavenumber, density, standardError = null }) => ({
        wavenumber,
        density: variance * density,
        standardError: standardError && variance * standardError,
      }));
  const [asked, ...measured] = [value?.asked ?? [], ...(value?.spectra ?? [])].map(inMetres);
  const legend = [ASKED, HEIGHTS, FACTOR].slice(0, 1 + measured.length);
  return {
    heading: 'Which waves make the surface',
    notice: noticeOf(state, isNormal),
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
};
