import { expect, test } from 'vitest';
import { PRESETS, SOIL_PRESET } from '../../src/ui/state/presets.ts';
import { DEFAULT_STATE } from '../../src/ui/state/state.ts';
import { mount } from '../../src/ui/views/backscatter/content.ts';
import { runJson } from '../support/cli.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);
const SMALL = { size: 64, patches: 8 };

test('a material scales the bars, the radio view’s settings do not, and no choice ends in an error', async () => {
  const explorer = await open(
    linkTo({ ...SMALL, rmsHeight: 0.002, grazing: 90, ground: 'sea', polarization: 'h' }),
  );
  const { page } = explorer;
  const mirror = async () => (await explorer.settled(), (await explorer.numbers('#split-all .coherent'))[0]);
  const { rows } = await runJson(
    'simulate --method kirchhoff --backend cpu --size 64 --patches 8 --spacing 1.5cm --correlation-length 24cm --rms-height 2mm --grazing 90 --illumination gaussian',
  );
  const bare = 100 * rows[0].coherent;
  expect(await mirror()).toBeCloseTo(bare, 0);
  expect(await page.isVisible('.flat-mirror')).toBe(false);

  // Γ is a third.
  await explorer.set('Permittivity', '4, 0');
  expect(await mirror()).toBeCloseTo(bare / 9, 1);
  expect(await page.textContent('.flat-mirror')).toContain('gives 11.1% and absorbs 88.9%');
  // At 10 GHz this makes ε = 4 + 3i, whose root is (3 + i)/√2.
  await explorer.set('Conductivity (S/m)', '1.669');
  const lossy = (6 - 3 * Math.SQRT2) / (6 + 3 * Math.SQRT2);
  expect(await mirror()).toBeCloseTo(bare * lossy, 1);
  await explorer.set('Permittivity', '4 - 3j');
  expect(await mirror()).toBeCloseTo(bare * lossy, 1);

  await explorer.set('Channel', 'hv');
  for (const view of ['phasors', 'lobe', 'reflection']) {
    await explorer.show(view);
    expect(await page.innerText('body')).not.toMatch(/NaN|Infinity|∞/);
  }
  expect(await page.textContent('#split-all')).toContain('One bounce does not depolarise');

  await explorer.set('Source range', '1 km');
  await page.waitForSelector('#warnings [data-code=set-aside]');
  expect(await mirror()).toBeGreaterThan(bare / 2);
});

test('the backscatter view shows the numbers of its command, and shades what it doubts', async () => {
  const explorer = await open(linkTo({ ...SMALL, view: 'backscatter' }));
  await explorer.page.getByText('Grid too coarse').waitFor();
  await explorer.page.getByRole('button', { name: 'Try bare soil' }).click();
  await explorer.settled();
  const command = mount().command({ ...DEFAULT_STATE, ...SMALL, ...PRESETS[SOIL_PRESET] });
  const { rows } = await runJson(`${command.split('\n').at(-1).replace('roughcast', '')} --backend cpu`);
  expect(await explorer.points('#view .series-0')).toEqual(
    rows
      .filter(({ polarization }) => polarization === 'hh')
      .map((row) => ({ x: expect.closeTo(row.grazing, 2), y: expect.closeTo(row.diffuseSigma0Db, 1) })),
  );
  expect(await explorer.page.locator('#view svg text').allTextContents()).toEqual(
    expect.arrayContaining(['vv', 'IEM', 'In doubt']),
  );
});
