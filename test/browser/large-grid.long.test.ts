import { expect, test } from 'vitest';
import { CpuBackend } from '../../src/reference/cpu-backend.ts';
import { COLOUR_MAPS } from '../../src/render/colour-maps.ts';
import { readLink } from '../../src/ui/state/link.ts';
import { shownPatch } from '../../src/ui/work/shown-patch.ts';
import { EQ_10 } from '../support/surfaces.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { countVertices, expectFacets, poseOver, readScene } from './facets.ts';

const open = useExplorer();

test('a 4096² surface is summed, and a close view shows its single facets, on as many vertices as from afar', async () => {
  const [grid, middle] = [{ nx: 4096, ny: 4096 }, [3301, 707]];
  // Hills four facets long, so that neighbours differ, and an rms height that is drawn one facet tall.
  const link = linkTo({
    size: 4096,
    patches: 2,
    illumination: 'uniform',
    view: 'density',
    correlationLength: 0.06,
    exaggeration: 2,
    camera: poseOver(grid, middle),
  });
  const explorer = await open(link, { init: countVertices });
  const { page } = explorer;
  const window = { i: middle[0] - 16, j: middle[1] - 16, nx: 33, ny: 33, stride: 1 };
  const { patches } = shownPatch(readLink(link));
  const heights = await new CpuBackend().run('window', patches, { field: 'height', window });
  const height = (i, j) => heights[(j - window.j) * window.nx + i - window.i];

  expectFacets(await readScene(explorer), {
    grid,
    middle,
    drawn: height,
    value: height,
    colours: COLOUR_MAPS.height,
  });
  expect(await page.textContent('.close-up span')).toMatch(/^[34]\d of 4096 facets across$/);
  await explorer.screenshot('4096-close');
  // Two patches give no usable error bar. Theory gives 2χ·√(10⁻⁶/2), which is 0.06%.
  const [percent] = await explorer.numbers('#split-all .coherent');
  expect(Math.abs(percent - 100 * EQ_10.exponential(1.572) ** 2)).toBeLessThan(4 * 0.06);

  const takeCount = () => page.evaluate(() => [globalThis.vertices, (globalThis.vertices = 0)][0]);
  const near = await takeCount();
  await page.getByRole('button', { name: 'Whole patch' }).click();
  await explorer.drawn();
  await explorer.screenshot('4096-afar');
  expect([near, await takeCount()]).toEqual([6 * 256 ** 2, 6 * 256 ** 2]);
});

test('a size beyond the device is refused, from a link or from Controls, and the page goes on', async () => {
  const init = () => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = function (options) {
      return requestDevice.call(this, { ...options, requiredLimits: {} });
    };
  };
  const explorer = await open(linkTo({ size: 64, patches: 2 }), { ...COARSE, init });
  const { page } = explorer;
  await explorer.set('Samples a side', 8192);
  expect(await page.textContent('#messages')).toMatch(
    /^“Samples a side” 8192 is too large.*that fits is 4096\./,
  );
  const chosen = page.locator('#controls').getByLabel('Samples a side', { exact: true });
  expect(await chosen.inputValue()).toBe('64');

  await page.evaluate((hash) => (location.hash = hash), linkTo({ size: 16_384 }));
  await expect
    .poll(() => page.textContent('#messages'))
    .toMatch(/cannot be shown here.*16384.*that fits is 4096\./);
  expect(readLink(new URL(page.url()).hash).size).toBe(64);

  await explorer.set('Samples a side', 128);
  await explorer.drawn();
  expect(await page.textContent('#messages')).toBe('');
});
