// A solved value in words, ever better as its patches come in.
import type { Backend } from '../../backend/backend.ts';
import { InputError } from '../../base/diagnostics.ts';
import { decibels } from '../../base/numbers.ts';
import { formatDb, formatNumber } from '../../charts/labels.ts';
import { crossSectionFactor, weightTotals } from '../../physics/scattering/illumination.ts';
import { planSimulation } from '../../study/simulation/plan.ts';
import { reportSimulation, type SimulationRow } from '../../study/simulation/report.ts';
import { runSimulation } from '../../study/simulation/run.ts';
import { pageText } from '../widgets/control-names.ts';
import { coherentText, ofAllPower } from '../widgets/readings.ts';
import type { Question } from './questions.ts';

export interface Answer {
  /** Empty where there is no number. */
  reading: string;
  progress: string;
  /** What gave the reading, or why there is none. */
  source: string;
}

const METHOD_WORDS: Record<string, string> = {
  kirchhoff: 'Kirchhoff’s sum',
  'small-slope': 'The small-slope sum',
  'full-wave': 'The full wave',
  parabolic: 'The parabolic equation',
};

/** Under this share, a percentage is all zeros. */
const LEAST_PERCENTAGE = 1e-4;

function mirrorReading(row: SimulationRow): string {
  if (row.coherentDb === null || row.coherent! < LEAST_PERCENTAGE) return `Mirror ${coherentText(row)}`;
  return `${ofAllPower(row, 0)!.coherent}, ${coherentText(row)}`;
}

/** Diffuse power depends on the patch, so σ⁰ is scaled to that of the bars. */
function receiverReading(row: SimulationRow, { summed }: Question): string {
  const { diffuseSigma0Db, diffuseSigma0ErrorDb } = row;
  if (diffuseSigma0Db === null) return '';
  const { stations, surface, rows } = planSimulation(summed);
  const weights = weightTotals(stations.illumination, surface.grid);
  const db = diffuseSigma0Db - decibels(crossSectionFactor(rows[0].geometry, surface.grid, weights)!);
  return `Incoherent ${formatNumber(db, 1)} ± ${formatDb(diffuseSigma0ErrorDb!)}, σ⁰ ${formatDb(diffuseSigma0Db)}`;
}

export async function* answersTo(backend: Backend, question: Question): AsyncGenerator<Answer> {
  try {
    const plan = planSimulation(question.options);
    for await (const { sums } of runSimulation(backend, plan)) {
      // One patch has no error bar.
      if (sums.patches < 2) continue;
      const [row] = reportSimulation(plan, sums, backend.info).rows;
      const { nx, ny } = plan.surface.grid;
      yield {
        reading: question.atMirror ? mirrorReading(row) : receiverReading(row, question),
        progress: `${sums.patches} of ${plan.patches.count} ${ny > 1 ? 'patches' : 'profiles'}`,
        source: `${METHOD_WORDS[row.method]}, over ${ny > 1 ? `${nx} × ${ny} samples` : `profiles of ${nx} samples`}.`,
      };
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield { reading: '', progress: '', source: pageText(error) };
  }
}
