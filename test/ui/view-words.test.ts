import { expect, test } from 'vitest';
import { compareRuns, readSavedRun } from '../../src/bench/saved-runs.ts';
import { PRESETS, SOIL_PRESET } from '../../src/ui/state/presets.ts';
import { withSeaLengths } from '../../src/ui/state/sea.ts';
import { DEFAULT_STATE } from '../../src/ui/state/state.ts';
import { whyNoIem } from '../../src/ui/views/backscatter/runs.ts';
import { contentOf } from '../../src/ui/views/bench/results.ts';
import { readSavedFile } from '../../src/ui/views/bench/saved-file.ts';
import { cutAngles, cutSpan } from '../../src/ui/views/lobe/runs.ts';
import { savedRun } from '../support/bench.ts';

const stateOf = (changes) => withSeaLengths({ ...DEFAULT_STATE, ...changes });

test.each(Object.entries(PRESETS))(
  'for %s, the lobe’s cut fills the angles that its grid covers',
  (_, preset) => {
    const state = stateOf(preset);
    const [from, to] = cutSpan(state);
    const angles = cutAngles(state);
    expect(angles).toContain(state.grazing);
    const gaps = [from, ...angles].map((angle, n) => (angles[n] ?? to) - angle);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...gaps)).toBeLessThan((to - from) / 10);
    const cosine = (angle) => Math.cos((angle * Math.PI) / 180);
    const turns = ((cosine(state.grazing) - cosine(to)) * state.spacing * state.frequency) / state.waveSpeed;
    if (to < 90) expect(turns).toBeCloseTo(0.5, 9);
  },
);

test('Backscatter names just what IEM lacks', () => {
  const soil = PRESETS[SOIL_PRESET];
  expect(whyNoIem(stateOf({}))).toMatch(/needs normal heights and a material/);
  expect(whyNoIem(stateOf({ ...soil, model: 'exponential' }))).toMatch(/needs normal heights\.$/);
  expect(whyNoIem(stateOf(soil), false)).toMatch(/too tall or too long/);
  expect(whyNoIem(stateOf(soil), true)).toBeUndefined();
  expect(whyNoIem(stateOf(PRESETS['Sonar under the surface']), false)).toBeUndefined();
});

test('a saved run keeps its warnings, alone, compared and in a saved comparison', async () => {
  const stopped = { code: 'partial', message: 'It was stopped.' };
  const text = JSON.stringify({ ...JSON.parse(savedRun('A card', { fft: 10 })), warnings: [stopped] });
  const entry = await readSavedFile(new File([text], 'a.json'));
  const alone = contentOf(entry, undefined, false);
  expect(alone).toMatchObject({ heading: 'A saved run', warnings: [stopped] });
  expect(alone.results.cells[1].slice(0, 4)).toEqual(['fft', 'plain', '256²', '10']);

  const whole = await readSavedRun(Buffer.from(savedRun('Another', { fft: 20 })), 'b.json');
  const warnings = [{ code: 'partial', message: 'Of the second run: It was stopped.' }];
  expect(contentOf({ name: 'b.json', saved: whole }, entry, true)).toMatchObject({ warnings });
  const both = await readSavedFile(new File([JSON.stringify(compareRuns(whole, entry.saved))], 'both.json'));
  expect(contentOf(both, undefined, true)).toMatchObject({ heading: 'Two runs compared', warnings });
});
