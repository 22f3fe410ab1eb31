import { expect, test } from 'vitest';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);

function cripple() {
  GPURenderPassEncoder.prototype.drawIndexed = () => {};
  // Workers are made from blobs of script.
  window.Blob = class extends Blob {
    constructor(parts, options) {
      const isScript = options?.type?.includes('javascript');
      window.scripts = (window.scripts ?? 0) + Number(isScript);
      super(isScript ? ['delete WorkerNavigator.prototype.gpu;', ...parts] : parts, options);
    }
  };
}

test('kernels are timed even where workers have no WebGPU, and a blank picture gets no score', async () => {
  const explorer = await open(linkTo({ view: 'bench' }), { init: cripple });
  const { page } = explorer;
  await explorer.settled();
  for (const box of await page.locator('.kernels label').all())
    await box.setChecked(['noise', 'draw'].includes(await box.textContent()));
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.waitForSelector('.notice:has-text("Measured on")', { timeout: 150_000 });

  // The benchmark's worker.
  expect(await page.evaluate(() => window.scripts)).toBe(1);
  const [noise, draw] = (await page.locator('.bench td:nth-child(4)').allTextContents()).slice(-2);
  expect(Number(noise)).toBeGreaterThan(0);
  expect(draw).toBe('no score');
  expect(await page.textContent('#view [data-code=wrong-result]')).toMatch(/picture/);
});
