import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatFrequency, formatLength, parseQuantity } from '../../src/base/units.ts';
import { relativeError, SEEDED } from '../support/numbers.ts';

test.each([
  ['3cm', 'length', 0.03],
  ['250 nm', 'length', 2.5e-7],
  ['1.5µm', 'length', 1.5e-6],
  ['2 metres', 'length', 2],
  ['10ft', 'length', 3.048],
  ['10NM', 'length', 18_520],
  ['10 nmi', 'length', 18_520],
  ['2 nautical miles', 'length', 3704],
  ['2mi', 'length', 3218.688],
  ['1e-3', 'length', 0.001],
  ['8lambda', 'length', 4],
  ['lambda/4', 'length', 0.125],
  ['10GHz', 'frequency', 1e10],
  ['-20', 'angle', -20],
  ['30deg', 'angle', 30],
  ['pi/2', 'angle', 90],
  ['0.5rad', 'angle', 28.6478897565412],
  ['36km/h', 'speed', 10],
  ['18kts', 'speed', 9.26],
  ['18 Knots', 'speed', 9.26],
  ['100mph', 'speed', 44.704],
  ['2pi', 'number', 2 * Math.PI],
  ['3/4', 'number', 0.75],
])('%s as a %s is %d', (text, dimension, value) => {
  expect(parseQuantity(text, dimension, 0.5)).toBe(value);
});

test.each(['', 'cm', '10Nm', '3GHz', '1 5', '1,5', '1/0', '1e999', '0x10', '2lambdacm', '3constructor'])(
  '"%s" is not a length',
  (text) => expect(parseQuantity(text, 'length', 0.5)).toBeUndefined(),
);

test.each([
  ['10mHz', '10mhz', 'frequency', 1e7],
  ['2Mm', '2MM', 'length', 0.002],
  ['1Pm', '1PM', 'length', 1e-12],
  ['1Mrad', '1MRAD', 'angle', 0.0572957795130823],
])('%s is refused, though %s is read', (otherPrefix, oneCase, dimension, value) => {
  expect(parseQuantity(otherPrefix, dimension)).toBeUndefined();
  expect(parseQuantity(oneCase, dimension)).toBe(value);
});

test('a formatted length or frequency reads back to three digits', () => {
  const property = fc.property(fc.double({ min: -10, max: 13, noNaN: true }), (exponent) => {
    const value = 10 ** exponent;
    expect(relativeError(parseQuantity(formatLength(value), 'length'), value)).toBeLessThan(0.005);
    expect(relativeError(parseQuantity(formatFrequency(value), 'frequency'), value)).toBeLessThan(0.005);
  });
  fc.assert(property, SEEDED);
  expect([formatLength(0.03), formatLength(0.9999), formatFrequency(9.4e9)]).toEqual([
    '3 cm',
    '1 m',
    '9.4 GHz',
  ]);
});
