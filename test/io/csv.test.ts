import { expect, test } from 'vitest';
import { rowsToCsv } from '../../src/io/csv.ts';

test('nested keys become columns, and null an empty cell', () => {
  expect(rowsToCsv([{ rho: { re: -1, im: 2e-9 }, db: null }])).toBe('rho.re,rho.im,db\n-1,2e-9,\n');
});

test('text is quoted where needed, and never starts a formula', () => {
  expect(rowsToCsv([{ a: 'x, "y"', b: '=1+1' }])).toBe('a,b\n"x, ""y""",\'=1+1\n');
});
