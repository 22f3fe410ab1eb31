import { readFileSync } from 'node:fs';

import { expect, test } from 'vitest';
import { run, runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

async function drop(explorer, name, bytes, others = []) {
  await explorer.page.evaluate(
    ([names, base64]) => {
      const dataTransfer = new DataTransfer();
      for (const fileName of names)
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], fileName));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [[name, ...others], bytes.toString('base64')],
  );
  await explorer.settled();
}

test('a dropped file is shown and analysed, a broken one leaves it in place, and the generator can copy it', async () => {
  const path = scratchFolder()('ground.tif');
  await run(
    'generate --size 256x128 --spacing 2 --correlation-length 9 --rms-height 0.4 --wavelength 1 --out',
    path,
  );
  const report = await runJson('analyze', path);
  const explorer = await open(linkTo({ patches: 2 }));
  const { page } = explorer;
  await explorer.settled();

  await drop(explorer, '<img src=x>.tif', readFileSync(path), ['second.tif']);
  expect(await page.textContent('[data-code=files-left-out]')).toContain('Of the 2 files');
  await page.getByRole('button', { name: 'Share' }).click();
  expect(await page.locator('.share b:visible').allTextContents()).toEqual([
    'This view',
    'The scene, as PNG',
  ]);
  await page.keyboard.press('Escape');
  expect(await page.textContent('#view h2')).toBe('<img src=x>.tif');
  const figures = await explorer.numbers('#view tr:last-child td:nth-of-type(2)');
  expect(figures).toEqual([expect.closeTo(report.heights.kurtosis, 2)]);
  const points = await explorer.points('.own-points');
  const { powerDb } = report.rows[0];
  expect(points.find(({ x }) => Math.abs(x - 0.75) < 1e-6).y).toBeGreaterThan(powerDb);
  expect(points.find(({ x }) => Math.abs(x - 1) < 1e-6).y).toBeLessThan(powerDb);
  const shown = await explorer.scene();
  await explorer.screenshot('own-file');

  await drop(explorer, 'cut.tif', readFileSync(path).subarray(0, 5000));
  expect(await page.textContent('.file-form .problem')).toContain('Cannot read "cut.tif"');
  expect(await page.textContent('#view h2')).toBe('<img src=x>.tif');
  expect(await explorer.sceneChange(shown, await explorer.scene())).toBe(0);
  await explorer.screenshot('own-file-broken');

  await page.getByRole('button', { name: 'Make one like this' }).click();
  await page.waitForURL(/view=reflection/);
  const state = Object.fromEntries(new URLSearchParams(page.url().split('#')[1]));
  expect(Number(state.rmsHeight)).toBeCloseTo(report.heights.rms, 9);
  expect(Number(state.shape)).toBeCloseTo(report.shape, 9);
  expect(Number(state.anisotropy)).toBeCloseTo(report.correlationLength.x / report.correlationLength.y, 9);
  await explorer.drawn();
  expect(await page.locator('.antenna:visible').count()).toBe(2);
});
