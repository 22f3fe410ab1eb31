// The marched radio paths of reference/waves.json, on the GPU.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COMMAND, reference } from '../support.js';

const { openRoughcast } = await import(pathToFileURL(join(COMMAND, '..', 'index.js')));
const STEP = 0.25;

/**
 * The reference's duct lies on a 4/3 earth, and the standard profile's has a radius of 8000 km. The parabolic equation
 * is the same for both once the frequency, the range and the duct are scaled so.
 */
function onStandardEarth({ frequency, range, duct }) {
  const scale = Math.sqrt(8e6 / ((4 / 3) * 6371e3));
  return { frequency: frequency * scale, range: range * scale, duct: duct / scale ** 2 };
}

export const checks = reference('waves').links.map(({ name, terms, factorDb, ...path }) => ({
  name: `marched link, ${name}, in dB`,
  limit: 0.3,
  error: async () => {
    const at = (x) =>
      terms.reduce((sum, [a, fx, , phase]) => sum + a * Math.cos(2 * Math.PI * fx * x + phase), 0);
    const heights = Array.from({ length: path.range / STEP + 1 }, (_, n) => at(n * STEP));
    const roughcast = await openRoughcast({ backend: 'gpu' });
    const { rows } = await roughcast.link({
      ...path,
      ...(path.duct > 0 && onStandardEarth(path)),
      method: 'parabolic',
      ground: 'conductor',
      rmsHeight: 0,
      terrain: terms.length > 0 ? { nx: heights.length, ny: 1, dx: STEP, heights } : undefined,
    });
    await roughcast.dispose();
    return Math.max(...rows.map((row, n) => Math.abs(row.factorDb - factorDb[n])));
  },
}));
