import { expect, test } from 'vitest';
import { longTest } from '../support/tiers.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { expectMirrorShare, exponential } from './mirror-share.ts';

const open = useExplorer();

longTest('the angle and the frequency change the roughness and leave the surface as it is', async () => {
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
  const explorer = await open(linkTo(), COARSE);
  await explorer.set('Rms height σ', '-3 cm');
  expect(await explorer.page.textContent('#messages')).toContain('greater than 0');
  expect((await explorer.numbers('.roughness output'))[0]).toBe(7.5);
});
