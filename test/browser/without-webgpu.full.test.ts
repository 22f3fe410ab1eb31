import { expect, test } from 'vitest';
import { readLink } from '../../src/ui/state/link.ts';
import { savedRun } from '../support/bench.ts';
import { EQ_10 } from '../support/surfaces.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer({ webgpu: false });
const openWithGpu = useExplorer(COARSE);

test('a link gives the same numbers with and without WebGPU, or says what was lowered', async () => {
  const link = linkTo({ size: 256, patches: 3 });
  const readings = [];
  for (const opener of [openWithGpu, open]) {
    const explorer = await opener(link, COARSE);
    await explorer.settled();
    readings.push(await explorer.numbers('#split'));
    expect(await explorer.page.textContent('#messages')).toBe('');
    await explorer.page.close();
  }
  expect(readings[0].length).toBeGreaterThan(3);
  expect(readings[1]).toEqual(readings[0]);

  const { page } = await open(linkTo({ view: 'bench', size: 1024, kept: '[{"size":2048}]' }), COARSE);
  expect(await page.textContent('#messages')).toMatch(/512².*grid from 1024².*curve 1 from 2048²/);
  expect(readLink(new URL(page.url()).hash)).toMatchObject({ size: 512, kept: [{ size: 512 }] });
});

test('without WebGPU the page says so, and the slider, the scene and saved benchmarks still work', async () => {
  const explorer = await open(linkTo({ patches: 32, illumination: 'uniform' }));
  const { page } = explorer;
  expect(await page.textContent('#engine')).toMatch(/No WebGPU.*512²/);
  const before = await explorer.scene();

  await page.locator('#roughness').fill('150');
  expect(await explorer.sceneChange(before, await explorer.scene())).toBeGreaterThan(0.15);
  const [, roughness] = await explorer.numbers('.roughness output');
  const [percent, error] = await explorer.numbers('#split-all .coherent');
  expect(Math.abs(percent - 100 * EQ_10.exponential(roughness) ** 2)).toBeLessThan(4 * error);

  await explorer.screenshot('without-webgpu');

  await page.getByRole('button', { name: 'Bench' }).click();
  await page.waitForSelector('.notice:has-text("no WebGPU")');
  expect(await page.isDisabled('.bench .primary')).toBe(true);
  for (const fft of [10, 30]) {
    const buffer = Buffer.from(savedRun('A card', { fft }));
    await page.setInputFiles('.bench [type=file]', { name: `${fft}.json`, mimeType: 'text/plain', buffer });
    await page.waitForSelector(`.notice:has-text("${fft}.json")`);
  }
  expect((await page.locator('.bench td').allTextContents()).slice(-2)).toEqual(['3', 'beyond spread']);
});
