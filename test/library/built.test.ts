// The built library, as programs import it.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' });

test('the example reproduces Table 1', () => {
  const lines = node('examples/table1.js', '64').trimEnd().split('\n');
  const table = Object.fromEntries(
    lines.map((line) => line.split(/ {2,}/)).map(([label, ...cells]) => [label, cells.map(Number)]),
  );
  expect(table['normal, theory']).toEqual([-2.68, -10.72, -42.86, -171.45]);
  expect(table['exponential, theory']).toEqual([-2.33, -6.98, -15.47, -26.34]);
  expect(table['Beard (sea, microwave)']).toEqual([-3.4, -9.4, -17.1]);
  for (const model of ['normal', 'exponential', 'pseudo-exponential']) {
    for (const n of [0, 1])
      expect(Math.abs(table[`${model}, simulated`][n] - table[`${model}, theory`][n])).toBeLessThan(0.5);
  }
});

test("the manual's snippets run", () => {
  const snippets = readFileSync('docs/library.md', 'utf8').match(/(?<=```js\r?\n).*?(?=```)/gs);
  const output = node('--input-type=module', '--eval', snippets.join('\n'));
  expect(output).toMatch(/^-15\.46.*16 of 16.*--size must be/s);
  expect(output).not.toMatch(/undefined|NaN/);
});

test("the browser's build imports only itself, and holds nothing of Node, three or the page", () => {
  const files = readdirSync('dist/browser').filter((name) => name.endsWith('.js'));
  expect(files).toContain('index.js');
  for (const name of files) {
    const code = readFileSync(`dist/browser/${name}`, 'utf8');
    const forbidden =
      /(from |import\()"[^.]|"node:|\bprocess\.(?!js\b)|\bdocument\.|__THREE__|browser-external/;
    expect(code.match(forbidden)?.[0], name).toBeUndefined();
  }
});

test.each([
  ['node', ['fflate', 'fast-png', 'fzstd', 'valibot', '@stdlib/math-base-special-erfc']],
  ['browser', ['fflate', 'fast-png', 'fzstd', '@stdlib/math-base-special-erfc']],
  [
    'site',
    [
      'geotiff',
      'jschardet',
      '@zip.js/zip.js',
      'three',
      'temml',
      'fflate',
      'fast-png',
      'fzstd',
      '@stdlib/math-base-special-erfc',
    ],
  ],
  ['.', ['three', 'temml', 'fflate', 'fast-png', 'fzstd', '@stdlib/math-base-special-erfc']],
])('dist/%s carries the licences of what it bundles', (folder, packages) => {
  const listed = readFileSync(`dist/${folder}/licenses.md`, 'utf8').match(/(?<=^## )\S+/gm);
  expect(packages.filter((name) => !listed.includes(name))).toEqual([]);
});

test('the lock file names no registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
