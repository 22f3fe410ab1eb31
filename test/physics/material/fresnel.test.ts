import fc from 'fast-check';
import { expect, test } from 'vitest';
import { product } from '../../../src/base/numbers.ts';
import { fresnel } from '../../../src/physics/material/fresnel.ts';
import { distance, SEEDED } from '../../support/numbers.ts';

const real = (re) => ({ re, im: 0 });

test('vertical polarization is not reflected at the Brewster angle', () => {
  const brewster = Math.atan(1 / 3);
  expect(distance(fresnel(real(9), 'v', brewster), real(0))).toBeLessThan(1e-15);
  expect(distance(fresnel(real(9), 'h', brewster), real(-0.8))).toBeLessThan(1e-15);
});

test.each([
  ['h', -1],
  ['v', 1],
])('%s has its limits: head on, at grazing and on a conductor', (polarization, sign) => {
  expect(distance(fresnel(real(9), polarization, Math.PI / 2), real(sign / 2))).toBeLessThan(1e-15);
  expect(distance(fresnel({ re: 56, im: 37 }, polarization, 1e-9), real(-1))).toBeLessThan(1e-7);
  expect(distance(fresnel({ re: 1, im: 1e12 }, polarization, 0.5), real(sign))).toBeLessThan(1e-5);
  expect(fresnel(null, polarization, 0.5)).toEqual(real(sign));
});

test("no surface adds power, and at 45° each obeys Abelès' Γv = Γh²", () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(1, 100), within(0, 1000), within(1e-6, Math.PI / 2), (re, im, grazing) => {
      for (const polarization of ['h', 'v'])
        expect(distance(fresnel({ re, im }, polarization, grazing), real(0))).toBeLessThan(1);
      const [h, v] = ['h', 'v'].map((polarization) => fresnel({ re, im }, polarization, Math.PI / 4));
      expect(distance(v, product(h, h))).toBeLessThan(1e-14);
    }),
    SEEDED,
  );
});
