// The profiles of faults/paths give the plain file's path, at most after one flag that their message names.
import { roughcast, sharedPath } from '../support.js';

const PATH =
  'link --method parabolic --frequency 300MHz --permittivity 15,0.3 --rx-height 10,30 --terrain'.split(' ');
const SAME_HILL =
  'ft-msl.csv miles.csv p452.csv sg3.csv itm.pfl dxyz.csv uneven.csv void.csv km-bare.txt'.split(' ');

const fileOf = (name) => sharedPath('faults', 'paths', name);
const known = new Map();

function levelsOver(name) {
  const levels = (...flags) =>
    roughcast(...PATH, fileOf(`terrain-${name}`), ...flags).rows.map(({ factorDb }) => factorDb ?? NaN);
  try {
    if (!known.has(name)) known.set(name, levels());
    return known.get(name);
  } catch (error) {
    const advice = /(--[a-z-]+) (-?\w+)/.exec(error.message);
    if (!advice) throw error;
    return levels(advice[1], advice[2]);
  }
}

function refusalOf(name) {
  try {
    return JSON.stringify(roughcast('analyze', fileOf(name)).warnings);
  } catch (error) {
    return error.message;
  }
}

export const checks = [
  ...[...SAME_HILL.map((name) => [name, 'plain.csv']), ['seabed.csv', 'sealevel.csv']].map(
    ([name, plain]) => ({
      name: `terrain-${name} against terrain-${plain}, in dB`,
      limit: 1,
      error: () => Math.max(...levelsOver(name).map((level, n) => Math.abs(level - levelsOver(plain)[n]))),
    }),
  ),
  ...['buoy-heave.csv', 'buoy-ndbc.txt'].map((name) => ({
    name: `${name} is refused as a record in time`,
    limit: 1,
    error: () => (/status 2.*record in time/.test(refusalOf(name)) ? 0 : 1),
  })),
];
