// Random options for a radio link.
import fc from 'fast-check';
import { link } from '../../src/study/radio/link.ts';

export const twoRays = (options) => link({ method: 'two-ray', ...options });
export const amplitudeOf = ({ factorDb }) => 10 ** (factorDb / 20);

export const power = (from, to) => fc.integer({ min: 10 * from, max: 10 * to }).map((n) => 10 ** (n / 10));
export const surfaces = {
  polarization: fc.constantFrom('h', 'v'),
  ground: fc.constantFrom('sea', 'wet', 'medium', 'dry', 'conductor'),
  earth: fc.constantFrom('flat', 'spherical'),
};
export const ordinary = fc.record({
  ...surfaces,
  frequency: power(8.5, 10),
  txHeight: power(0.5, 1.5),
  rxHeight: power(0.5, 1.5),
  seaState: fc.integer({ min: 1, max: 8 }),
});
