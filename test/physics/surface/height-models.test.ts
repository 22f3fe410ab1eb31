import { expect, test } from 'vitest';
import { coherentAmplitude, coherentDb, lawOf } from '../../../src/physics/surface/height-models.ts';
import { integral, relativeError } from '../../support/numbers.ts';
import { EQ_10, MODELS } from '../../support/surfaces.ts';

test.each(MODELS)('the %s model follows Eq 10, in amplitude and in dB', (model) => {
  for (const roughness of [0, 0.01, Math.PI / 4, Math.PI, 2 * Math.PI, 20]) {
    const expected = EQ_10[model](roughness);
    expect(relativeError(coherentAmplitude(model, roughness), expected)).toBeLessThan(1e-13);
    expect(coherentDb(model, roughness)).toBeCloseTo(20 * Math.log10(expected), 10);
  }
});

test('the models have kurtosis 3, 6 and 7', () => {
  expect(MODELS.map((model) => lawOf(model).kurtosis)).toEqual([3, 6, 7]);
});

test('any shape follows (1 + g/2ν)^−ν, and tends to the normal model', () => {
  expect(coherentAmplitude(3, 3)).toBeCloseTo(2.5 ** -3, 15);
  expect(coherentAmplitude(1e12, 2)).toBeCloseTo(Math.exp(-2), 11);
});

test('dB stay finite where the power underflows', () => {
  expect(relativeError(coherentDb('normal', 100), -1e5 / Math.LN10)).toBeLessThan(1e-14);
});

// 6.3 and 6.4 lie on either side of the change from one series to the other.
test.each([0, 0.5, 3, 6.3, 6.4, 40])('Miller–Brown at √g = %d equals its integral form', (roughness) => {
  const expected = integral((angle) => Math.exp(-((roughness * Math.sin(angle)) ** 2)), 0, Math.PI) / Math.PI;
  expect(relativeError(coherentAmplitude('miller-brown', roughness), expected)).toBeLessThan(1e-12);
});
