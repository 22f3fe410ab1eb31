import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seaPermittivity, soilPermittivity } from '../../../src/physics/material/permittivity.ts';
import { SEEDED } from '../../support/numbers.ts';

const near = (re, im, digits) => ({ re: expect.closeTo(re, digits), im: expect.closeTo(im, digits) });

test('standard sea water has its known permittivity at 1 and 10 GHz', () => {
  expect(seaPermittivity(1e9, 20, 35)).toEqual(near(71.47, 89.93, 2));
  expect(seaPermittivity(10e9, 20, 35)).toEqual(near(56.03, 36.93, 2));
});

test('at low frequency, fresh water has ε = 80.1, and standard sea water at 15 °C conducts 4.2914 S/m', () => {
  expect(seaPermittivity(1e6, 20, 0)).toEqual(near(80.1, 0, 1));
  expect(seaPermittivity(1e6, 15, 35).im / 18e3).toBeCloseTo(4.2914, 3);
});

test('soils follow their power laws', () => {
  expect(soilPermittivity('dry', 1e9)).toEqual(near(3, 0.0027, 9));
  expect(soilPermittivity('dry', 10e9)).toEqual(near(3, 0.0894, 4));
  expect(soilPermittivity('medium', 10e9)).toEqual(near(11.915, 2.687, 3));
  expect(soilPermittivity('wet', 10e9)).toEqual(near(11.943, 5.387, 3));
});

test('water absorbs at every frequency, temperature and salinity allowed', () => {
  const within = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(within(0, 150), within(-4, 40), within(0, 45), (tenths, temperature, salinity) => {
      const { re, im } = seaPermittivity(10 ** (tenths / 10), temperature, salinity);
      expect(re).toBeGreaterThan(1);
      expect(im).toBeGreaterThan(0);
    }),
    SEEDED,
  );
});
