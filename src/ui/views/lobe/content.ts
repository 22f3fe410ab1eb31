// A cut through the lobe in the plane of incidence, with theory over simulation.
import { areaY, dot, line, rect, ruleX } from '@observablehq/plot';
import { brief, clamp, counted, decibels } from '../../../base/numbers.ts';
import { formatLength } from '../../../base/units.ts';
import { chart } from '../../../charts/chart.ts';
import { COHERENT, formatEstimate, INCOHERENT, INK, modelName, MUTED } from '../../../charts/labels.ts';
import type { Estimate } from '../../../physics/math/jackknife.ts';
import { coherentInterval } from '../../../physics/scattering/ensemble.ts';
import { simulateCommand } from '../../share/command.ts';
import type { Frame } from '../../shell/frame.ts';
import { flatMirrorOf } from '../../state/flat-mirror.ts';
import { shownSea } from '../../state/sea.ts';
import { geometryOf, isNearField, mirrorOptions, modelOf, modelStates } from '../../state/study-options.ts';
import { IN_THE_NOISE } from '../../widgets/readings.ts';
import { ensembleJob, PANES } from '../../work/jobs.ts';
import { lobeJob, lobeOptions, lobeWarnings } from '../../work/lobe-job.ts';
import { settingChoice, type Mount, type ViewContent } from '../view.ts';
import { cutAngles, cutOptions, cutSpan, lobeRuns } from './runs.ts';

const LOWEST_DB = -70;
/** Theory's angles for each step between the points. */
const THEORY_PARTS = 6;
/** Grey is the noise floor's. */
const UNCOVERED = 'var(--alert)';
/** The warnings under which there is no budget. */
const UNSOUND = ['short-patch', 'budget-mismatch'];

function percent({ value, error }: Estimate): string {
  if (value === 0 && !error) return 'none';
  if (error !== null && error > Math.max(value, 0.001)) return IN_THE_NOISE;
  // An error is never rounded to nothing.
  return `${formatEstimate({ value: 100 * value, error: error && Math.max(0.1, 100 * error) }, 1)}%`;
}

/** A budget that cannot be right is not shown, even on its way. */
function budgetCells(frame: Frame, pane: string): string[] {
  const { value: lobe, done } = frame.lab.need(lobeJob(frame.state, pane));
  const isUnsound = lobeWarnings(frame, pane).some(({ code }) => UNSOUND.includes(code));
  if (isUnsound) return ['–', '–', 'unsound'];
  return lobe && (done || !lobe.mismatch) ? lobe.budget.map(percent) : ['…', '…', '…'];
}

function budgetOf(frame: Frame): Pick<ViewContent, 'table' | 'remark'> {
  const { state, lab } = frame;
  if (isNearField(state)) return { remark: 'The 3-D lobe and the incoherent theory are for the far field.' };
  const states = modelStates(state);
  const patches = lab.need(lobeJob(state)).value?.patches ?? 0;
  const { size } = lobeOptions(state);
  const flat = flatMirrorOf(state);
  const total = flat
    ? `These are shares of the incident power, for ${flat.name}. The rest is absorbed, or leaves in the other polarisation.`
    : 'The total must be near 100%, though that alone does not make the sum right.';
  return {
    table: [
      ['Energy budget', 'Coherent', 'Incoherent', 'Total'],
      ...states.map((own, n) => [
        state.compare ? modelName(modelOf(own)) : 'Whole sky',
        ...budgetCells({ ...frame, state: own }, PANES[n]),
      ]),
    ],
    remark: `${total} The budget and the 3-D lobe average ${counted(patches, 'patch')} of ${size}², and the spike is widened to be seen. Far down the cut, rare steep facets carry the power, so a small ensemble reads low.`,
  };
}

function contentOf(frame: Frame): ViewContent {
  const { state, lab, theory } = frame;
  const cut = lab.need(ensembleJob('cut', cutOptions(state))).value;
  const fine = { ...mirrorOptions(state), receiverGrazing: cutAngles(state, THEORY_PARTS) };
  const predicted = isNearField(state)
    ? []
    : (theory.need({
        slot: 'cut',
        inputs: fine,
        async *run(worker) {
          yield (await worker.predict(fine)).map((row, n) => ({
            receiverGrazing: fine.receiverGrazing[n],
            ...row,
          }));
        },
      }).value ?? []);

  const points = (cut?.rows ?? []).map(({ geometry, ...row }) => ({
    receiverGrazing: geometry.receiverGrazing,
    ...row,
  }));
  const measured = points.filter((row) => row.coherentDb !== null);
  const db = (power: number | null): number => clamp(decibels(power ?? 0), LOWEST_DB - 10, 30);
  // The variance of M normal values has a relative standard error of up to √(2/M). The remark owns up to the tails.
  const spread = 1 + Math.sqrt(2 / (cut?.patches ?? 1));
  const x = 'receiverGrazing';
  // Off the mirror direction, rr does hold power.
  const isEmpty = points.length > 0 && points.every(({ total }) => total === 0);
  const whyEmpty = isEmpty && flatMirrorOf(state)?.whyEmpty;
  const [from, to] = cutSpan(state);
  const domain = [Math.max(0, from - (to - from) / 5), Math.min(90, to + (to - from) / 5)];
  const uncovered = [
    [domain[0], from],
    [to, domain[1]],
  ].filter(([start, end]) => end > start);
  const isShort = uncovered.length > 0;
  return {
    heading: 'Where the rest of the power goes',
    notice: whyEmpty
      ? `${whyEmpty} in the plane of incidence, so this cut is empty. Any power in this channel leaves to the sides.`
      : isShort
        ? `Samples ${formatLength(state.spacing, 2)} apart follow this wave only from ${brief(from)}° to ${brief(to)}°, so the cut ends there. ${shownSea(state) ? 'More samples a side' : 'A finer spacing'} would take it further.`
        : 'The coherent spike stays narrow and only sinks. What it loses spreads into the incoherent cloud, which widens as the slopes steepen.',
    choices: [
      settingChoice(frame, 'illumination', 'Illumination', {
        gaussian: 'Soft-edged beam',
        uniform: 'Evenly lit patch',
      }),
    ],
    figures: [
      [
        {
          title: 'Cut through the lobe, in the plane of incidence',
          rows: [
            ...points.map((row) => ({ series: 'simulated', ...row })),
            ...predicted.map((row) => ({ series: 'theory', ...row })),
          ],
          draw: (size) =>
            chart(
              {
                x: { domain, label: 'Receiver’s grazing angle (°)' },
                y: { domain: [LOWEST_DB, 3], label: 'Power |ρ|² (dB)' },
                legend: [
                  { label: 'Coherent', symbol: 'band', stroke: COHERENT },
                  { label: 'Incoherent', symbol: 'band', stroke: INCOHERENT },
                  { label: 'Theory', symbol: 'line', stroke: INK },
                  { label: 'Simulated', symbol: 'dot', stroke: INK },
                  { label: 'Noise floor of the coherent power', symbol: 'shade', stroke: MUTED },
                  ...(isShort
                    ? [{ label: 'Grid too coarse', symbol: 'shade', stroke: UNCOVERED } as const]
                    : []),
                ],
                clip: true,
                marks: [
                  rect(uncovered, { x1: '0', x2: '1', fill: UNCOVERED, fillOpacity: 0.13 }),
                  areaY(points, {
                    x,
                    y1: LOWEST_DB,
                    y2: (row) => db(row.noiseFloor),
                    fill: MUTED,
                    fillOpacity: 0.15,
                  }),
                  ruleX(state.azimuth === 0 ? [geometryOf(state).receiverGrazing] : [], {
                    stroke: INK,
                    strokeOpacity: 0.35,
                  }),
                  line(predicted, {
                    x,
                    y: (row) => db(row.coherent),
                    stroke: COHERENT,
                    strokeWidth: 1.5,
                  }),
                  line(predicted, { x, y: (row) => db(row.incoherent), stroke: INCOHERENT, strokeWidth: 2 }),
                  ruleX(points, {
                    x,
                    y1: (row) => db(row.incoherent / spread),
                    y2: (row) => db(row.incoherent * spread),
                    stroke: INCOHERENT,
                  }),
                  dot(points, {
                    x,
                    y: (row) => db(row.incoherent),
                    fill: INCOHERENT,
                    r: 3.5,
                    className: 'incoherent-points',
                  }),
                  ruleX(measured, {
                    x,
                    y1: (row) => db(coherentInterval(row).low),
                    y2: (row) => db(coherentInterval(row).high),
                    stroke: COHERENT,
                  }),
                  dot(measured, { x, y: 'coherentDb', fill: COHERENT, r: 3.5, className: 'coherent-points' }),
                ],
              },
              size,
            ),
        },
      ],
    ],
    ...budgetOf(frame),
  };
}

export const mount: Mount = () => ({
  update: contentOf,
  command: (state) => simulateCommand(state, lobeRuns(state)),
});
