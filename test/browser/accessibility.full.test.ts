import axe from 'axe-core';
import { expect, test } from 'vitest';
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

  for (const tab of (await page.locator('#views button').all()).toReversed()) {
    await tab.click();
    await expectNoViolations();
  }
  for (const name of ['Controls', 'Presets', 'Display', 'Share', 'Tour']) {
    await page.locator('#tools').getByRole('button', { name, exact: true }).click();
    await expectNoViolations();
    await page.keyboard.press('Escape');
  }
});
