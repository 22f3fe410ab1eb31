// The Link view's settings, as the options of `link`.
import type { LinkOptions } from '../../../study/radio/plan.ts';
import type { State } from '../../state/state.ts';

/** The chart ends at the receiver. It starts at a tenth of its range, or a hundredth of its height. */
export function radioLinkOptions(state: State): LinkOptions {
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
