// Smooth radio paths, against reference/paths.json: by default, and by the march.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COMMAND, reference } from '../support.js';

const { openRoughcast } = await import(pathToFileURL(join(COMMAND, '..', 'index.js')));
const { spheres, terrain, ducts } = reference('paths');

/** The points are evenly spaced. */
function profileOf(points) {
  return { nx: points.length, ny: 1, dx: points[1][0], heights: points.map(([, height]) => height) };
}

const cases = [
  ...spheres.map((path) => ['sphere', path]),
  ...terrain.map(({ points, frequency, txHeight, rxHeight, factorDb }) => [
    'terrain',
    {
      frequency,
      txHeight,
      rxHeight,
      factorDb,
      ground: 'conductor',
      earth: 'flat',
      terrain: profileOf(points),
    },
  ]),
  ...ducts.map((path) => ['duct', { ...path, ground: 'conductor' }]),
];

/** A row with no level must have a bound that is true. */
function missOf({ factorDb, floorDb }, expected) {
  if (factorDb !== null) return Math.abs(factorDb - expected);
  return floorDb !== null && floorDb >= expected ? 0 : Infinity;
}

/** One device serves all, since its shader is slow to compile. */
let roughcast;

export const checks = cases.flatMap(([kind, { factorDb, ...path }], index) =>
  ['auto', 'parabolic'].map((method) => ({
    name: `${kind} at ${path.frequency / 1e6} MHz by ${method}, in dB`,
    limit: 0.5,
    error: async () => {
      roughcast ??= await openRoughcast({ backend: 'gpu' });
      const { rows } = await roughcast.link({ ...path, rmsHeight: 0, ...(method !== 'auto' && { method }) });
      if (index === cases.length - 1 && method === 'parabolic') await roughcast.dispose();
      return Math.max(...factorDb.map((expected, n) => missOf(rows[n], expected)));
    },
  })),
);
