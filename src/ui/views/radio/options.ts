// The options of `link` behind the view.
import type { LinkOptions } from '../../../parameters/studies.ts';
import type { CoverageOptions } from '../../../study/radio/coverage/options.ts';
import type { State } from '../../state/state.ts';

/** The chart ends at the receiver. It starts at a tenth of its range, or a hundredth of its height. */
export function pathOptions(state: State): LinkOptions {
  const { linkRange, txHeight, rxHeight, polarization, ground, earth, kFactor } = state;
  const upTo = (end: number, parts: number, count: number): string =>
    `${Number((end / parts).toPrecision(12))}:${end}:${count}`;
  return {
    frequency: state.linkFrequency,
    txHeight,
    rxHeight: state.linkAxis === 'height' ? upTo(rxHeight, 100, 100) : rxHeight,
    range: state.linkAxis === 'range' ? upTo(linkRange, 10, 91) : linkRange,
    polarization,
    ground,
    earth,
    ...(earth === 'spherical' && { kFactor }),
    rmsHeight: state.linkRmsHeight,
  };
}

/** Neither the chart's axis nor the point of reading is among them, so those leave the march running. */
export function seaOptions(state: State): CoverageOptions {
  const { linkRange: range, rxHeight, linkModel: model, duct } = state;
  return { method: 'parabolic', ...pathOptions(state), range, rxHeight, model, ...(duct > 0 && { duct }) };
}
