import { formatLength } from '../../base/units.ts';
import type { OwnStatistics } from '../../study/setup/own-statistics.ts';
import { significant } from './format.ts';

export function lengthText({ correlationLength }: OwnStatistics): string {
  return correlationLength === null ? 'beyond the patch' : formatLength(correlationLength);
}

export function surfaceLine(surface: OwnStatistics): string {
  return `On this grid, at σ = ${formatLength(surface.rmsHeight)}: correlation length ${lengthText(surface)}, rms slope ${significant(surface.slope)}.`;
}
