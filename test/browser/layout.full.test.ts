import { expect, test } from 'vitest';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { layoutFaults } from './layout-faults.ts';

const open = useExplorer({ ...COARSE, reducedMotion: 'reduce' });
const SMALL = { size: 64, patches: 2 };

test('a crowded view keeps its plot, and the second model has its own bars and warnings', async () => {
  const kept = JSON.stringify([2, 3, 4].map((seed) => ({ ...SMALL, seed })));
  const settings = {
    ...SMALL,
    model: 'normal',
    compare: 'exponential',
    rmsHeight: 0.06,
    scale: 'table',
    kept,
  };
  const explorer = await open(linkTo(settings), { viewport: { width: 1024, height: 640 } });
  const { page } = explorer;
  await explorer.drawn();
  expect((await page.evaluate(layoutFaults)).filter((fault) => fault.endsWith('high'))).toEqual([]);
  expect(await page.textContent('#second-all .note')).toMatch(/theory .*−38\.1 dB/);
  expect(await page.textContent('#warnings')).toContain('Exponential: ');

  await page.evaluate((hash) => (location.hash = hash), linkTo({ ...SMALL, view: 'lobe', rmsHeight: 0.06 }));
  await page.getByText('Whole sky').waitFor();
  await explorer.settled();
  const [budget, warnings] = await Promise.all(
    ['#view table', '#warnings'].map((id) => page.locator(id).boundingBox()),
  );
  expect(budget.y + budget.height).toBeLessThanOrEqual(warnings.y);

  await page.getByRole('button', { name: 'Controls', exact: true }).click();
  const [panel, controls] = await Promise.all(
    ['#panel', '#controls'].map((id) => page.locator(id).boundingBox()),
  );
  expect(panel.x + panel.width).toBeLessThanOrEqual(controls.x + 1);
});
