import { expect, test } from 'vitest';
import { InputError } from '../../src/base/diagnostics.ts';
import { FORMATS, readTyped } from '../../src/ui/state/typed.ts';

const context = { flag: 'It', wavelength: 0.03 };

test.each([
  ['9.4', 'frequency', 10e9, 9.4e9],
  ['50kHz', 'frequency', 10e9, 5e4],
  ['12', 'length', 5e3, 12e3],
  ['3/4', 'length', 0.0075, 0.00075],
  ['2lambda', 'length', 5e3, 0.06],
  ['5 NM', 'length', 5e3, 9260],
  ['1500', 'speed', 3e8, 1500],
  ['pi/6', 'angle', 10, 30],
  ['1.25', 'number', 1, 1.25],
])('%s, typed over a %s of %d, is %d', (text, dimension, before, value) => {
  expect(readTyped(text, FORMATS[dimension](before), dimension, context)).toBe(value);
});

test.each(['5 Nm', '1,5 mm', '5 GHz', '1 5', ''])('"%s" is refused as a length', (text) => {
  expect(() => readTyped(text, '5 km', 'length', context)).toThrow(InputError);
});
