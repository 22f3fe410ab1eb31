// What the view says and shows, of one run or of two.
import { adapterName } from '../../../backend/backend.ts';
import { FORMAT_VERSION } from '../../../backend/report.ts';
import { compareRuns, type Comparison, type SavedRun } from '../../../bench/saved-runs.ts';
import { comparisonCells, resultCells } from '../../../bench/tables.ts';
import type { ViewContent } from '../view.ts';
import { rateFigure, ratioFigure, rooflineFigure } from './charts.ts';
import { runOf, type Entry } from './entries.ts';
import type { Results } from './table.ts';

type Content = Omit<ViewContent, 'form'> & { results: Results };

function noticeOf(report: SavedRun | undefined, running: boolean, hasGpu: boolean): string {
  if (!report && !hasGpu)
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

function runContent(report: SavedRun | undefined, running: boolean, hasGpu: boolean): Content {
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

function comparisonContent(caption: string, report: Comparison): Content {
  const { rows, warnings } = report;
  return {
    heading: 'Two runs compared',
    notice: caption,
    figures: [[ratioFigure(rows)]],
    remark:
      'Each point is one variant at one size. A difference is within the spread when the two runs’ ranges overlap.',
    results: { name: 'bench comparison', caption, cells: comparisonCells(rows), report },
    warnings,
  };
}

export function contentOf(first: Entry | undefined, second: Entry | undefined, hasGpu: boolean): Content {
  if (first?.comparison) {
    const [one, other] = first.comparison.backends.map(adapterName);
    const report: Comparison = { version: FORMAT_VERSION, ...first.comparison };
    return comparisonContent(`From ${first.name}. First: ${one}. Second: ${other}.`, report);
  }
  if (first && second) {
    const [one, other] = [first, second].map(
      (side) => `${side.name}, on ${adapterName(runOf(side)!.backend)}`,
    );
    return comparisonContent(`First: ${one}. Second: ${other}.`, compareRuns(runOf(first)!, runOf(second)!));
  }
  const content = runContent(runOf(first), first?.own?.running ?? false, hasGpu);
  if (!first?.saved) return { ...content, warnings: first?.own?.warnings };
  const notice = `From ${first.name}. ${content.notice} To compare it, load a second run or make one.`;
  return { ...content, heading: 'A saved run', notice, warnings: first.saved.warnings };
}
