// The radio path has a wave and a roughness of its own, so that it leaves the scene alone.
import { choice, quantity } from '../../../parameters/readers.ts';
import type { LinkOptions } from '../../../parameters/studies.ts';
import { EARTHS, GROUNDS, POLARIZATIONS } from '../../../physics/radio/choices.ts';
import { setting, single, type ValuesOf } from '../../state/settings.ts';

/** Its least is above the command's, since a chart starts at a fraction of it. */
const pathLength = quantity('length', 0.01, 1e8);

export const PATH_SETTINGS = {
  linkFrequency: setting(single<number>('frequency'), 10e9),
  linkRange: setting(pathLength, 5e3),
  linkRmsHeight: setting(single<number>('rmsHeight'), 0.47),
  linkAxis: setting(choice(['range', 'height']), 'range'),
  txHeight: setting(pathLength, 20),
  rxHeight: setting(pathLength, 10),
  polarization: setting(choice(POLARIZATIONS), 'h'),
  ground: setting(choice(GROUNDS), 'sea'),
  earth: setting(choice(EARTHS), 'spherical'),
  kFactor: setting(single<number>('kFactor'), 4 / 3),
};

/** The chart ends at the receiver. It starts at a tenth of its range, or a hundredth of its height. */
export function pathOptions(state: ValuesOf<typeof PATH_SETTINGS>): LinkOptions {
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
