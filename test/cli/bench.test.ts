import { expect, test } from 'vitest';
import { savedRun } from '../support/bench.ts';
import { expectRefusal, run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

const FIRST = savedRun('One', { noise: 100, fft: 50, surface: 20, hemisphere: 1 });
const SECOND = savedRun('<b>Two</b> | \u001b[2J', { noise: 105, fft: 150, surface: null, ensemble: 7 });
const folder = () =>
  scratchFolder({
    'a.json': FIRST,
    'b.json': SECOND,
    'cut.json': FIRST.slice(0, 60),
    'other.json': '{"version": 1, "rows": []}',
    'negative.json': savedRun('One', { noise: -1 }),
    'newer.json': '{"version": 99}',
  });

test('--compare gives ratios, tells noise from change, and keeps rows that only one run scored', async () => {
  const path = folder();
  const { rows } = await runJson('bench --compare', path('a.json'), path('b.json'));
  expect(rows).toMatchObject([
    { kernel: 'noise', ratio: 1.05, withinSpread: true },
    { kernel: 'fft', ratio: 3, withinSpread: false },
    { kernel: 'surface', first: 20, second: null, ratio: null },
    { kernel: 'hemisphere', first: 1, second: null, ratio: null },
    { kernel: 'ensemble', first: null, second: 7, ratio: null },
  ]);
});

test('text from a saved run acts neither as Markdown nor on the terminal', async () => {
  const path = folder();
  const files = [path('a.json'), path('b.json')];
  const { stdout } = await run('bench --markdown --compare', ...files);
  expect(stdout).toContain('Second: \\<b\\>Two\\</b\\> \\| ');
  expect(stdout).toContain('\n| fft | plain | 256² | 50 | 150 | Mfacet/s | 3 | beyond spread |\n');
  const plain = (await run('bench --compare', ...files)).stdout;
  expect(plain).toMatch(/fft +plain +256² +50 +150 /);
  expect(stdout + plain).not.toContain('\u001b');
});

test.each([
  ['--kernels nose', /--kernels.*noise/],
  ['--sizes 300', /--sizes/],
  ['--out run.txt', /\.json or \.csv/],
  ['--out a.json', /--force/],
  ['a.json b.json', /add --compare/],
  ['--compare a.json', /two saved runs/],
  ['--compare a.json missing.json', /missing\.json/],
  ['--compare a.json cut.json', /cut\.json.*not JSON/],
  ['--compare other.json a.json', /other\.json.*backend/],
  ['--compare a.json negative.json', /rows\.0\.median/],
  ['--compare a.json newer.json', /newer Roughcast/],
])('bench %s is refused', async (line, message) => {
  const path = folder();
  const words = line.split(' ').map((word) => (word.includes('.') ? path(word) : word));
  expectRefusal(await run('bench', ...words), message);
});
