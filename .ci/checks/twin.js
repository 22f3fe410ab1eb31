// The twin of a real, strongly grooved map runs, and its heights have the map's σ and slopes.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { relativeError, roughcast, sharedPath } from '../support.js';

const LAND = sharedPath('data', 'sample-land.x3p');
/** Without its form, the map holds enough hills for one patch to be judged. */
const LEVELLING = ['--detrend', 'quadratic', '--cutoff', '250um'];

function figuresOf({ heights, slope, correlationLength }) {
  return [heights.rms, slope.x, slope.y, correlationLength.x];
}

function twinError() {
  const folder = mkdtempSync(join(tmpdir(), 'roughcast-'));
  try {
    const file = join(folder, 'twin.tif');
    roughcast('generate', '--like', LAND, ...LEVELLING, '--size', 1024, '--out', file);
    const [map, twin] = [roughcast('analyze', LAND, ...LEVELLING), roughcast('analyze', file)];
    const { x, y } = twin.correlationLength;
    if (!(y > 1.5 * x)) throw new Error('the twin has no grooves along y');
    return Math.max(...figuresOf(map).map((value, n) => relativeError(figuresOf(twin)[n], value)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const checks = [
  {
    name: 'simulate --like sample-land.x3p, in standard errors from its theory',
    limit: 4,
    error: () => {
      const [row] = roughcast(
        'simulate',
        '--method',
        'kirchhoff',
        '--like',
        LAND,
        '--frequency',
        '1THz',
        '--patches',
        16,
      ).rows;
      return Math.abs(10 ** (row.coherentDb / 20) - 10 ** (row.theory.coherentDb / 20)) / row.standardError;
    },
  },
  {
    name: 'the σ, slopes and length across the grooves of the twin of sample-land.x3p',
    limit: 0.15,
    error: twinError,
  },
];
