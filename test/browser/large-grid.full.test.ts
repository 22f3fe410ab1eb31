import { expect, test } from 'vitest';
import { EQ_10 } from '../support/surfaces.ts';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

test('a 4096² surface is summed and shown, from afar and close up', async () => {
  const explorer = await open(linkTo({ size: 4096, patches: 2, illumination: 'uniform', view: 'density' }));
  const afar = await explorer.scene();
  await explorer.screenshot('4096-afar');
  // Two patches give no usable error bar. Theory gives 2χ·√(1.6·10⁻⁵/2), which is 0.25%.
  const [percent] = await explorer.numbers('#split-all .coherent');
  expect(Math.abs(percent - 100 * EQ_10.exponential(1.572) ** 2)).toBeLessThan(4 * 0.25);

  for (let step = 0; step < 12; step++) await explorer.page.locator('.panes').press('+');
  expect(await explorer.sceneChange(afar, await explorer.scene())).toBeGreaterThan(0.5);
  await explorer.screenshot('4096-close');
});
