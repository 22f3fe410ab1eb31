// What the view says and shows, of one run or of two.
import { adapterName } from '../../../backend/backend.ts';
import { FORMAT_VERSION } from '../../../backend/report.ts';
import type { BenchReport } from '../../../bench/results.ts';
import { compareRuns, type ComparedRow } from '../../../bench/saved-runs.ts';
import { comparisonCells, resultCells } from '../../../bench/tables.ts';
import type { ViewContent } from '../view.ts';
import { rateFigure, rooflineFigure } from './charts.ts';
import { runOf, type Entry } from './entries.ts';
import { ratioFigure } from './ratio-chart.ts';
import type { Results } from './table.ts';

type Content = Omit<ViewContent, 'form'> & { results: Results };

function noticeOf(report: BenchReport | undefined, running: boolean, hasGpu: boolean): string {
  if (!hasGpu)
    return 'This browser has no WebGPU, so there is nothing to time. You can still compare saved runs.';
  if (!report && running) return 'Measuring the device’s ceilings…';
  if (!report)
    return 'Quick times each kernel at 256². Full goes up to 4096², and takes minutes. Close other busy tabs first.';
  const adapter = adapterName(report.backend);
  if (running) return `Timing on ${adapter}… Stay on this view until it ends.`;
  const caveat = report.backend.software
    ? ' A CPU stands in for the GPU, so these are not a GPU’s rates.'
    : '';
  return `Measured on ${adapter}.${caveat}`;
}

function runContent(report: BenchReport | undefined, running: boolean, hasGpu: boolean): Content {
  return {
    heading: 'How fast is this device?',
    notice: noticeOf(report, running, hasGpu),
    figures: [[rateFigure(report)], [rooflineFigure(report)]],
    remark:
      'A wrong result gets no score. The charts show each kernel’s fastest variant. In phase-sum-32 a facet is 32 terms. × CPU is against the f64 reference on one thread.',
    results: {
      name: 'bench',
      caption: report ? `Measured on ${adapterName(report.backend)}.` : '',
      cells: resultCells(report?.rows ?? []),
      report,
    },
  };
}

function comparisonContent(caption: string, rows: ComparedRow[], report?: Results['report']): Content {
  return {
    heading: 'Two runs compared',
    notice: caption,
    figures: [[ratioFigure(rows)]],
    remark:
      'Each point is one variant at one size. A difference is within the spread when the two runs’ ranges overlap.',
    results: { name: 'bench comparison', caption, cells: comparisonCells(rows), report },
  };
}

export function contentOf(first: Entry | undefined, second: Entry | undefined, hasGpu: boolean): Content {
  if (!first || (first.own && !second)) {
    const { report, running = false, warnings } = first?.own ?? {};
    return { ...runContent(report, running, hasGpu), warnings };
  }
  if (first.comparison) {
    const [one, other] = first.comparison.backends.map(adapterName);
    const report = { version: FORMAT_VERSION, warnings: [], ...first.comparison };
    return comparisonContent(`From ${first.name}. First: ${one}. Second: ${other}.`, report.rows, report);
  }
  const sides = second ? [first, second] : [first];
  const [one, other] = sides.map((side) => `${side.name}, on ${adapterName(runOf(side)!.backend)}`);
  const report = compareRuns(runOf(first)!, runOf(second) ?? { ...runOf(first)!, rows: [] });
  const caption = `First: ${one}. ${other ? `Second: ${other}.` : 'Load a second run, or make one.'}`;
  const warnings = sides.flatMap(({ name, own }) =>
    (own?.warnings ?? []).map((note) => ({ ...note, message: `Of ${name}: ${note.message}` })),
  );
  return { ...comparisonContent(caption, report.rows, second && report), warnings };
}
