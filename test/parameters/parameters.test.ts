import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/diagnostics.ts';
import { readParameters, wavelengthOf } from '../../src/parameters/schema.ts';
import { SIMULATE_PARAMETERS } from '../../src/parameters/studies.ts';
import { SEEDED } from '../support/numbers.ts';

const read = (options) => readParameters(options, SIMULATE_PARAMETERS);

test('text and JSON values mean the same', () => {
  const values = { size: [512, 256], rmsHeight: [0.01, 0.02], grazing: 45, seed: 3, model: ['normal'] };
  expect(
    read({ size: '512x256', rmsHeight: '1cm,2cm', grazing: 'pi/4', seed: '3', model: 'Normal' }),
  ).toEqual(values);
  expect(read(values)).toEqual(values);
  expect(read({ size: '512,256' }).size).toEqual(values.size);
});

test('a range includes its ends, and mixes with a list', () => {
  expect(read({ azimuth: '-10:10:3,45' }).azimuth).toEqual([-10, 0, 10, 45]);
});

test('lambda is the wavelength of the wave that was given', () => {
  const sonar = { correlationLength: '2lambda', frequency: '50kHz', waveSpeed: 1500 };
  expect(read(sonar).correlationLength).toBe(0.06);
  expect(wavelengthOf({})).toBe(0.0299792458);
});

test('a misspelt name is refused, with the right one', () => {
  expect(() => read({ rmsHieght: 1 })).toThrow(/Did you mean rmsHeight\?/);
});

test('any value is either read into finite numbers or refused as bad input', () => {
  const piece = fc.constantFrom(...'0 1 64 - . e , : / x pi cm lambda NaN Infinity'.split(' '));
  const value = fc.oneof(
    fc.string({ unit: piece, maxLength: 5 }),
    fc.double(),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const property = fc.property(fc.constantFrom(...SIMULATE_PARAMETERS), value, (name, input) => {
    let result;
    try {
      result = read({ [name]: input })[name];
    } catch (error) {
      return error instanceof InputError;
    }
    return [result]
      .flat()
      .every((item) => ['string', 'boolean'].includes(typeof item) || Number.isFinite(item));
  });
  expect(() => fc.assert(property, { ...SEEDED, numRuns: 2000 })).not.toThrow();
});
