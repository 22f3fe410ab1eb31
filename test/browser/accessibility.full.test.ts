import axe from 'axe-core';
import { expect, test } from 'vitest';
import { VIEW_NAMES } from '../../src/ui/state/state.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);

test.each(['light', 'dark'])('axe finds nothing serious in the %s theme', async (theme) => {
  const explorer = await open(linkTo({ theme, size: 64, patches: 4 }));
  const { page } = explorer;
  await page.evaluate(axe.source);
  const expectNoViolations = async () => {
    await explorer.settled();
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  };

  for (const view of VIEW_NAMES.toReversed()) {
    await explorer.show(view);
    await expectNoViolations();
  }
  for (const name of ['Controls', 'Presets', 'Display', 'Share', 'Tour']) {
    await page.locator('#tools').getByRole('button', { name, exact: true }).click();
    // The tour's code comes later, and its first step starts new work.
    if (name === 'Tour') await page.waitForURL(/step=/);
    await expectNoViolations();
    await page.keyboard.press('Escape');
  }
});
