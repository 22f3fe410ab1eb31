// The two meanings of the power split, side by side.
import { clamp, decibels } from '../../base/numbers.ts';
import { coherentErrorDb, coherentInterval, type PowerSplit } from '../../physics/scattering/ensemble.ts';
import { coherentAmplitude } from '../../physics/surface/height-models.ts';
import { mirrorRoughness, modelOf } from '../state/study-options.ts';
import { formatDb, formatNumber, formatPercent } from '../widgets/labels.ts';
import { SplitBar, type SplitReading } from '../widgets/split-bar.ts';
import { mirrorJob, receiverJob } from '../work/jobs.ts';
import type { Frame, Part } from './frame.ts';

/** Enough decimals of a percentage to show its first digit, and at least one. */
function decimalsFor(share: number): number {
  return clamp(Math.ceil(-Math.log10(100 * share)), 1, 5);
}

function ofAllPower(split: PowerSplit, theory: number): SplitReading | undefined {
  if (split.coherent === null || split.noiseFloor === null) return undefined;
  if (split.coherentDb === null) {
    const decimals = decimalsFor(split.noiseFloor);
    const coherent = `Mirror below ${formatPercent(split.noiseFloor, decimals)}`;
    const incoherent = `Scattered over ${formatPercent(1 - split.noiseFloor, decimals)}`;
    return { share: 0, low: 0, high: split.noiseFloor, theory, coherent, incoherent };
  }
  const { low, high } = coherentInterval(split);
  const decimals = decimalsFor((high - low) / 2);
  const coherent = `Mirror ${formatNumber(100 * split.coherent, decimals)} ± ${formatPercent((high - low) / 2, decimals)}`;
  return {
    share: split.coherent,
    low,
    high,
    theory,
    coherent,
    incoherent: `Scattered ${formatPercent(1 - split.coherent, decimals)}`,
  };
}

function atReceiver(split: PowerSplit): SplitReading | undefined {
  if (split.coherent === null || split.incoherent === null || split.noiseFloor === null) return undefined;
  const { total, noiseFloor } = split;
  const incoherent = `Incoherent ${formatDb(decibels(split.incoherent))}`;
  if (split.coherentDb === null) {
    const coherent = `Coherent below ${formatDb(decibels(noiseFloor), 0)}`;
    return { share: 0, low: 0, high: noiseFloor / total, coherent, incoherent };
  }
  const { low, high } = coherentInterval(split);
  const coherent = `Coherent ${formatNumber(split.coherentDb, 1)} ± ${formatDb(coherentErrorDb(split))}`;
  const shareOf = (power: number): number => power / (power + split.incoherent!);
  return { share: shareOf(split.coherent), low: shareOf(low), high: shareOf(high), coherent, incoherent };
}

export class Split implements Part {
  private readonly ofAll = new SplitBar('split-all', 'Of all reflected power');
  private readonly received = new SplitBar('split-receiver', 'At the receiver');

  constructor(root: HTMLElement) {
    root.append(this.ofAll.element, this.received.element);
  }

  render({ state, lab }: Frame): void {
    const { value, stale } = lab.need(mirrorJob(state));
    const theory = coherentAmplitude(modelOf(state), mirrorRoughness(state)) ** 2;
    const theoryText =
      theory < 1e-7
        ? formatDb(Math.max(-999, decibels(theory)), 0)
        : formatPercent(theory, decimalsFor(theory / 10));
    this.ofAll.show(value && ofAllPower(value.rows[0], theory), `▾ theory ${theoryText}`, stale);
    const received = lab.need(receiverJob(state));
    const progress = `${received.value?.patches ?? 0} of ${state.patches} patches`;
    this.received.show(received.value && atReceiver(received.value.rows[0]), progress, received.stale);
  }
}
