// Corners where several flags are at their limits at once, which random cases seldom reach.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { expectSoundOutcome } from '../support/any-flags.ts';
import { expectRefusal, ON_GPU, run } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

describe.each([
  ['CPU', ['--backend', 'cpu']],
  ['GPU', ON_GPU],
])('on the %s', (_, backend) => {
  test.each([
    '--size 4096x64 --roughness 1e4 --grazing 0.001 --receiver-grazing 0,90 --azimuth 180',
    '--size 64 --wavelength 1e-15 --spacing 1e18 --receiver-grazing 0,90',
    '--size 64 --wavelength 1e-15 --correlation-length 1e-15 --source-range 1e18 --receiver-range 1e18',
    '--size 64 --wavelength 1e18 --spacing 1e-15 --correlation-length 1e-15 --grazing 0.001 --shadowing',
    '--size 64 --wavelength 1e18 --spacing 1e-15 --correlation-length 1e-15 --grazing 0.001 --source-range 1e18',
    '--size 64 --wavelength 1e18 --spacing 1e-15 --correlation-length 1e-15 --roughness 1e-300 --hemisphere',
    '--size 64 --spacing 1e-15 --correlation-length 9e-10 --time 1e9 --spectrum power-law --hurst 0.01 --shape 0.25',
    '--size 64 --spacing 1e18 --correlation-length 1e-15 --anisotropy 0.01 --roughness 1e-300 --shadowing',
  ])('simulate %s gives finite numbers', async (flags) => {
    expect(
      await expectSoundOutcome('simulate', [
        ...flags.split(' '),
        '--method=kirchhoff',
        '--patches=2',
        ...backend,
      ]),
    ).toBe(0);
  });

  test.each([
    '--wavelength 1e18 --grazing 0.001 --roughness 1e4 --spacing 1e18 --correlation-length 1e18 --shape 0.25',
    '--wavelength 1e18 --roughness 1e4 --spacing 1e18 --correlation-length 1e-8 --field a --shape 0.25',
    '--wavelength 1e-15 --spacing 1e-15 --roughness 1e-300',
  ])('generate %s writes finite numbers', async (flags) => {
    const out = scratchFolder()('surface.tif');
    expect(
      await expectSoundOutcome('generate', [...flags.split(' '), '--size=64', '--out', out, ...backend]),
    ).toBe(0);
    const { heights } = await readHeightMap(readFileSync(out), { name: out });
    expect(heights.filter(Number.isFinite)).toHaveLength(64 * 64);
  });
});

test('slopes that would overflow a file are refused', async () => {
  const line =
    'generate --wavelength 1e18 --roughness 1e4 --spacing 1e18 --correlation-length 1e-15 --field a';
  expectRefusal(await run(line, '--out', scratchFolder()('slopes.tif')), /too steep to store/);
});
