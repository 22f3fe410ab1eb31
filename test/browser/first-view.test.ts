import { expect, test } from 'vitest';
import { linkTo, useExplorer } from './explorer.ts';
import { expectMirrorShare, exponential } from './mirror-share.ts';

const open = useExplorer();

test('dragging the slider, an exponential surface keeps the mirror that a normal one loses', async () => {
  const explorer = await open(linkTo({ size: 256, illumination: 'uniform', patches: 96 }));
  const { page } = explorer;
  expect(await page.textContent('#status')).toContain('WebGPU');

  const box = await page.locator('#roughness').boundingBox();
  await page.mouse.move(box.x + 0.25 * box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.55 * box.width, box.y + box.height / 2, { steps: 6 });
  await page.mouse.up();
  await explorer.settled();

  const [, roughness] = await explorer.numbers('.roughness output');
  expect(roughness).toBeGreaterThan(3.4);
  const mirror = await explorer.numbers('#split-all .coherent');
  expectMirrorShare(mirror, roughness, exponential);
  expect(mirror[0] + (await explorer.numbers('#split-all .incoherent'))[0]).toBeCloseTo(100, 6);
  await explorer.screenshot('exponential');

  await page.getByRole('radio', { name: 'Normal' }).check();
  await explorer.settled();
  expect(await page.textContent('#split-receiver .coherent')).toMatch(/^Coherent below −\d+ dB$/);
  await explorer.screenshot('normal');
});
