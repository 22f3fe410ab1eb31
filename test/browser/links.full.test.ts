import { expect, test } from 'vitest';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();
const shown = (page) => page.locator('#dials, #split, #view h2, .keys').allInnerTexts();

test('a copied link restores the same state and numbers', async () => {
  const first = await open(linkTo({ size: 64, patches: 4 }));
  await first.set('Seed', 5);
  await first.set('Rms height σ', '11 mm');
  await first.page.getByRole('radio', { name: 'Pseudo-exponential' }).check();
  await first.page.getByLabel('Colour the surface by').selectOption('shadow');
  await first.page.locator('.panes').press('+');
  await first.page.locator('.panes').blur();
  const picture = await first.scene();

  const second = await open(first.page.url());
  expect(await second.sceneChange(picture, await second.scene())).toBeLessThan(0.02);
  expect(await shown(second.page)).toEqual(await shown(first.page));
});

test('a damaged link gives a message and keeps the work, and Undo and Reset work', async () => {
  const explorer = await open(linkTo(), COARSE);
  const { page } = explorer;
  await page.getByRole('radio', { name: 'Normal', exact: true }).check();
  await explorer.settled();
  const [before, url] = [await shown(page), page.url()];

  await page.getByRole('button', { name: 'Reset', exact: true }).click();
  await page.waitForURL(/model=exponential/);
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.waitForURL(url);

  for (const [hash, cause] of [
    [url.split('#')[1].slice(0, 90), 'end is missing'],
    ['size=100&v=1', 'power of two'],
    ['model=<img src=x onerror=alert(1)>&v=1', '<img src=x'],
  ]) {
    await page.evaluate((damaged) => (location.hash = damaged), hash);
    await expect.poll(() => page.textContent('#messages')).toContain(cause);
    expect(page.url()).toBe(url);
  }
  await explorer.settled();
  expect(await shown(page)).toEqual(before);
  expect(await page.locator('#messages img').count()).toBe(0);
});
