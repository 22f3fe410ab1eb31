import axe from 'axe-core';
import { expect, test } from 'vitest';
import { VIEW_NAMES } from '../../src/ui/state/state.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);

test('axe finds nothing serious in either theme', async () => {
  const explorer = await open(linkTo({ size: 64, patches: 4 }));
  const { page } = explorer;
  await page.evaluate(axe.source);
  const expectNoViolations = async () => {
    const violations = [];
    // A theme changes only colours.
    for (const [colorScheme, runOnly] of [['light'], ['dark', 'color-contrast']]) {
      await page.emulateMedia({ colorScheme });
      await page.waitForSelector(`html[data-theme=${colorScheme}]`);
      await explorer.settled();
      const options = { resultTypes: ['violations'], ...(runOnly && { runOnly }) };
      violations.push(...(await page.evaluate((own) => window.axe.run(own), options)).violations);
    }
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  };

  // It ends in a view that has all the tools.
  for (const view of [...VIEW_NAMES.filter((name) => name !== 'reflection'), 'reflection']) {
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
