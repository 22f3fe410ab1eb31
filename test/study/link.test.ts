import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../support/numbers.ts';
import { EQ_10 } from '../support/surfaces.ts';
import { ordinary, twoRays as link, power } from './any-link.ts';

const codes = (options) => link(options).warnings.map(({ code }) => code);

test.each([
  ['h', Math.sin],
  ['v', Math.cos],
])("a smooth flat conductor gives Lloyd's mirror in %s", (polarization, lobe) => {
  const mirror = { ground: 'conductor', earth: 'flat', rmsHeight: 0, wavelength: 0.03, polarization };
  const { rows } = link({ ...mirror, txHeight: 10, rxHeight: '1:40:27', range: 1e4 });
  expect(rows).toHaveLength(4 * 27);
  for (const { rxHeight, factorDb } of rows) {
    const expected = 2 * Math.abs(lobe((2 * Math.PI * 10 * rxHeight) / (0.03 * 1e4)));
    expect(10 ** (factorDb / 20)).toBeCloseTo(expected, 3);
  }
});

test('in a fade over a flat conductor, the field is what roughness took from the reflection', () => {
  // The rays are 13 and 15 m long, which is 20 wavelengths apart, and sin ψ is 0.6.
  const path = { txHeight: 7, rxHeight: 2, range: 12, wavelength: 0.1, ground: 'conductor', earth: 'flat' };
  const [row] = link({ ...path, rmsHeight: 0.02, model: 'exponential' }).rows;
  const amplitude = EQ_10.exponential((4 * Math.PI * 0.02 * 0.6) / 0.1);
  const fade = 20 * Math.log10(1 - amplitude);
  expect(row.amplitude).toBeCloseTo(amplitude, 12);
  expect([row.factorDb, row.floorDb, row.twoWayDb / 2]).toEqual(Array(3).fill(expect.closeTo(fade, 9)));
  const { fades } = link({ ...path, range: '11:13:2', rmsHeight: 0.02 });
  expect(fades.at(-1)).toMatchObject({ model: 'smooth', factorDb: null });
});

test('swapping the antennas changes nothing', () => {
  fc.assert(
    fc.property(ordinary, power(1, 4), (options, range) => {
      const swapped = { ...options, txHeight: options.rxHeight, rxHeight: options.txHeight };
      const [there, back] = [options, swapped].map((own) => link({ ...own, range }).rows);
      expect(back.map((row) => row.factorDb)).toEqual(there.map((row) => expect.closeTo(row.factorDb, 9)));
    }),
    SEEDED,
  );
});

test('each warning comes where its limit is passed, and beyond the horizon there are no numbers', () => {
  expect(codes({})).toEqual([]);
  expect(codes({ range: '30km' })).toEqual(['ray-optics']);
  expect(codes({ range: '32km' })).toEqual(['beyond-horizon']);
  // On a flat earth the path difference is 2·20·10/range, which is λ/4 at 16 km.
  expect(codes({ earth: 'flat', wavelength: 0.1, range: '15.9km' })).toEqual([]);
  expect(codes({ earth: 'flat', wavelength: 0.1, range: '16.1km' })).toEqual(['ray-optics']);
  expect(codes({ ground: 'wet' })).toEqual([]);
  for (const frequency of ['900MHz', '11GHz'])
    expect(codes({ ground: 'wet', frequency, range: 500 })).toEqual(['permittivity-band']);
  expect(codes({ frequency: '2THz' })).toEqual(['permittivity-band']);
  expect(codes({ frequency: '2THz', permittivity: [4, 1] })).toEqual([]);

  const { rows, fades } = link({ range: '32km,40km' });
  expect(rows[0]).toMatchObject({
    range: 32e3,
    grazing: null,
    amplitude: null,
    factorDb: null,
    twoWayDb: null,
  });
  expect(fades).toEqual([]);
});

test('a sea state or a wind sets the rms height', () => {
  expect(link({ seaState: 3 }).parameters.rmsHeight).toBe(0.22);
  expect(link({ wind: '36km/h' }).parameters.rmsHeight).toBeCloseTo(0.51, 12);
});

test('sound is warned of, unless it meets a surface that releases its pressure', () => {
  const sonar = { waveSpeed: 1500, frequency: '5kHz', range: 500, earth: 'flat' };
  expect(codes({ ...sonar, material: 'sea' })).toEqual(['not-radio']);
  expect(codes({ ...sonar, ground: 'conductor' })).toEqual([]);
  expect(link({ ...sonar, ground: 'conductor' }).rows[0].fresnel.re).toBe(-1);
});

test("a result's own parameters and permittivity can be passed back", () => {
  const { parameters, permittivity, rows } = link({ model: ['normal', 'miller-brown'] });
  expect(parameters.model).toEqual(['normal', 'miller-brown']);
  expect(link(parameters).rows).toEqual(rows);
  expect(link({ permittivity, model: parameters.model }).rows).toEqual(rows);
});
