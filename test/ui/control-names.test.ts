import { expect, test } from 'vitest';
import { refuseTooLarge } from '../../src/backend/capacity.ts';
import { InputError } from '../../src/base/diagnostics.ts';
import { readHeightMap } from '../../src/io/read-map.ts';
import { readLink } from '../../src/ui/state/link.ts';
import { readState } from '../../src/ui/state/read-state.ts';
import { pageText, parametersIn, remedyText } from '../../src/ui/widgets/control-names.ts';
import { AWKWARD_MAPS } from '../support/awkward-maps.ts';

async function errorOf(act) {
  try {
    await act();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was refused.');
}

test.each([
  ['#grazing=91&v=1', /^“Grazing angle \(°\)” must be from/],
  ['#linkRange=x&v=1', /^Link range must be a length/],
  ['#model=--size&v=1', /^“Model” must be one of .*, not "--size"\.$/],
])('the fault in %s names its control, and leaves the user’s own text alone', async (link, words) => {
  expect(pageText(await errorOf(() => readLink(link)))).toMatch(words);
});

test('advice that only the command can follow is left out', async () => {
  const device = { info: { kind: 'gpu', adapter: 'Small' }, mostFacets: 1024 ** 2 };
  const error = await errorOf(() => refuseTooLarge(device, { nx: 2048, ny: 2048 }));
  expect(error.message).toMatch(/^--size 2048 .* use --adapter to pick it\.$/);
  expect(pageText(error)).toMatch(/^“Samples a side” 2048 .* higher limits\.$/);
  const offered = ['small-slope', 'full-wave'].map((method) =>
    pageText(new InputError((named) => String(!named.lacks?.('method', method)))),
  );
  expect(offered).toEqual(['True', 'False']);
});

test('a refused file asks for fields where the command asks for flags', async () => {
  for (const { files } of AWKWARD_MAPS.filter(({ refusal }) => refusal)) {
    const [[name, content], ...beside] = Object.entries(files);
    const error = await errorOf(() =>
      readHeightMap(Buffer.from(content), { name, sidecars: Object.fromEntries(beside) }),
    );
    expect(pageText(error)).not.toMatch(/--[a-z]/);
    expect(parametersIn(error)).toHaveLength(error.message.match(/--[a-z]/g)?.length ?? 0);
  }
});

test.each([
  [{ spacing: 0.0075, size: 1024 }, 'Spacing 7.5 mm, 1024 samples a side'],
  [{ spacing: [2, 0.5] }, 'Spacing 2 m × 50 cm'],
  [{ grazing: 12.5, frequency: 1.4e9 }, 'Grazing angle 12.5°, frequency 1.4 GHz'],
  [{ peakPeriod: 4 }, 'Peak period 4 s'],
  [{ method: 'small-slope' }, 'Method: small-slope'],
  [{ nodata: -99_999 }, 'Void mark -99999'],
])('%j is the button “%s”', (remedy, label) => expect(remedyText(remedy)).toBe(label));

test.each([
  { rmsHeight: 0 },
  { rmsHeight: 1e4 },
  { frequency: 1e21, waveSpeed: 1e-3 },
  { correlationLength: 1e6, spacing: 1e-6 },
  { beamwidth: 5 },
  { spectrum: 'twin' },
  { spectrum: 'twin', spectrumTable: 'x' },
  { spectrum: 'jonswap', rmsHeight: 0 },
  { spectrum: 'jonswap', baseLength: 1e6, rmsHeight: 1e-4 },
])('the refusal of %j names no flag, and no parameter that has no control', async (settings) => {
  const error = await errorOf(() => readState(settings));
  expect(error).toBeInstanceOf(InputError);
  expect(pageText(error)).not.toMatch(/--[a-z]|roughness 1e-9/);
});
