import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { longTest } from '../support/tiers.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);
const SMALL = { size: 64, patches: 4, model: 'normal', correlationLength: 0.09 };

test("Reflection's exact points are the copied command's, and a refusal is told", async () => {
  const explorer = await open(linkTo(SMALL));
  const { page } = explorer;
  await page.getByRole('button', { name: 'Add exact' }).click();
  await explorer.settled();
  expect(page.url()).toContain('exactPoints=true');
  await page.getByRole('button', { name: 'Share' }).click();
  await page.waitForSelector('.share .command span');
  const command = (await page.textContent('.share .command'))
    .split('\n')
    .find((line) => line.includes('full-wave'));
  const [row] = (await runJson(`${command.replace(/^roughcast /, '')} --backend cpu`)).rows;
  expect(row.method).toBe('full-wave');
  // A square is placed by a translation.
  const drawn = await page.$eval('.exact-points path', (square) =>
    square.ownerSVGElement.scale('y').invert(square.transform.baseVal[0].matrix.f),
  );
  expect(drawn).toBeCloseTo(row.coherentDb, 2);

  await page.evaluate(
    (hash) => (location.hash = hash),
    linkTo({ ...SMALL, exactPoints: true, material: 'hard', grazing: 2 }),
  );
  await page.getByText(/no exact point .* Raise the angle/).waitFor();
  expect(await page.locator('.exact-points path').count()).toBe(0);
});

longTest('the current is coloured on a patch that is named, or the scene says why not', async () => {
  const link = (settings) =>
    linkTo({ ...SMALL, colour: 'current', grazing: 50, rmsHeight: 0.002, ...settings });
  const explorer = await open(link());
  const { page } = explorer;
  const soft = await explorer.scene();
  expect(await page.textContent('.scene-note')).toMatch(/at 50°.* 64² facets.* soft .* (99|100)%/);

  // The heights and the rays stay, so only the current can change the picture.
  await explorer.set('Material', 'Hard surface');
  await page.locator('.scene-note', { hasText: 'hard surface' }).waitFor();
  expect(await explorer.sceneChange(soft, await explorer.scene())).toBeGreaterThan(0.01);

  await page.evaluate((hash) => (location.hash = hash), link({ grazing: 10 }));
  await page.getByText(/No current is shown.* 30° or more/).waitFor();
});
