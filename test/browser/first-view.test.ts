import { expect, test } from 'vitest';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

/** The roughness shown has two decimals, so the theory is known only between these two values. */
function expectMirrorShare([percent, error], roughness, power) {
  expect(percent).toBeGreaterThan(100 * power(roughness + 0.005) - 4 * error);
  expect(percent).toBeLessThan(100 * power(roughness - 0.005) + 4 * error);
  expect(error).toBeLessThan(percent / 10);
}

const exponential = (roughness) => (1 + roughness ** 2 / 2) ** -2;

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

test('the angle and the frequency change the roughness and leave the surface as it is', async () => {
  const explorer = await open(linkTo({ patches: 64, illumination: 'uniform' }));
  const before = await explorer.scene();
  await explorer.set('Frequency', '20 GHz');
  await explorer.set('Grazing angle (°)', 5);
  await explorer.settled();

  const [millimetres, roughness] = await explorer.numbers('.roughness output');
  expect(millimetres).toBe(7.5);
  expect(roughness).toBeCloseTo((4 * Math.PI * 0.0075 * Math.sin(Math.PI / 36) * 20e9) / 299_792_458, 2);
  expectMirrorShare(await explorer.numbers('#split-all .coherent'), roughness, exponential);
  expect(await explorer.sceneChange(before, await explorer.scene())).toBeLessThan(0.05);
});

test('the seed, the size and each colouring redraw the surface', async () => {
  const explorer = await open(linkTo({ patches: 2 }));
  const colour = (label) => () => explorer.page.getByLabel('Colour the surface by').selectOption({ label });
  let before = await explorer.scene();
  for (const change of [
    () => explorer.set('Seed', 2),
    () => explorer.set('Samples a side', 64),
    ...['Base B', 'Slope A', 'Phase term'].map(colour),
  ]) {
    await change();
    const after = await explorer.scene();
    expect(await explorer.sceneChange(before, after)).toBeGreaterThan(0.15);
    before = after;
  }
  await explorer.screenshot('phase');
});

test('a bad value gives a message and keeps the state', async () => {
  const explorer = await open();
  await explorer.set('Rms height σ', '-3 cm');
  expect(await explorer.page.textContent('#messages')).toContain('greater than 0');
  expect((await explorer.numbers('.roughness output'))[0]).toBe(7.5);
});
