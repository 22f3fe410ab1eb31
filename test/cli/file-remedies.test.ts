import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { warning } from '../../src/base/diagnostics.ts';
import { remedyFlags, warningLine } from '../../src/cli/output/warning-line.ts';
import { readMapFile } from '../../src/io/read-map.ts';
import { fileOptionsFor } from '../../src/ui/state/file-fields.ts';
import { AWKWARD_MAPS } from '../support/awkward-maps.ts';
import { run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { range } from '../support/numbers.ts';

const matrix = (height) =>
  range(9)
    .map((j) => `${range(12).map((i) => height(i, j))}\n`)
    .join('');
const ripple = (i, j) => Math.sin(2 * i + j * j).toFixed(3);

const FILES = [
  ...AWKWARD_MAPS.filter(({ refusal }) => !refusal).map(({ files }) => files),
  { 'bowl.csv': matrix((i, j) => (i - 5) ** 2 + Number(ripple(i, j))) },
  { 'ramp.csv': matrix((i, j) => Math.SQRT2 * i + 3 * j).replace(/^/, '# Width: 1 mm\n') },
  { 'gap.csv': matrix(ripple).replace('\n', `\n${','.repeat(11)}\n`) },
  {
    'pandas.csv': `0\n${range(40)
      .map((i) => `${ripple(i, 1)}\n`)
      .join('')}`,
  },
];

test('each remedy of a file’s warning removes it, pasted into the command or set in the page’s fields', async () => {
  const walked = new Set();
  for (const files of FILES) {
    const [[name, content], ...beside] = Object.entries(files);
    const line = ['analyze --backend cpu', scratchFolder(files)(name)];
    const { stdout, stderr } = await run(...line, '--json');
    for (const { code, remedies } of JSON.parse(stdout).warnings) {
      // Most of these files name no unit, and one of them will do.
      if (code === 'height-unit-assumed' && walked.has(code)) continue;
      for (const remedy of remedies) {
        walked.add(code);
        expect(stderr).toContain(` ${remedyFlags(remedy)}`);
        const cured = await runJson(...line, ...remedyFlags(remedy).split(' '));
        expect(
          cured.warnings.map((own) => own.code),
          `${name} ${remedyFlags(remedy)}`,
        ).not.toContain(code);
        const { detrend: _, ...fields } = fileOptionsFor(remedy);
        const { map } = await readMapFile(Buffer.from(content), {
          ...fields,
          name,
          sidecars: Object.fromEntries(beside),
        });
        expect(map.warnings.map((own) => own.code)).not.toContain(code);
      }
    }
  }
  // oxfmt-ignore
  expect([...walked].toSorted()).toEqual([
    'absurd-slopes', 'degrees-converted', 'empty-rows-skipped', 'first-band-read', 'first-line-assumed', 'flat-map',
    'form-dominates', 'height-unit-assumed', 'mercator-spacing', 'spacing-unit-assumed', 'stray-values',
  ]);
});

test('remedies are printed as flags, to the last digit', () => {
  const remedies = [
    { spacing: [0.1 + 0.2, 1e-7], size: [512, 1] },
    { correlationLength: 0.5, resample: true },
  ];
  expect(warningLine(warning('coarse-grid', 'It is coarse.', { remedies }))).toBe(
    'warning (coarse-grid): It is coarse. Try --spacing 0.30000000000000004,1e-7 --size 512x1, or --correlation-length 0.5 --resample.',
  );
});

test.skipIf(process.platform === 'win32')('a word of the user’s own reaches a shell as that word', () => {
  const array = `it's $HOME; "z" *`;
  const { stdout } = spawnSync('sh', ['-c', `printf '%s\\n' ${remedyFlags({ array })}`], {
    encoding: 'utf8',
  });
  expect(stdout).toBe(`--array\n${array}\n`);
});
