import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

test('Radio path simulates on request, stops and goes on, agrees with its command, and moves its receiver freely', async () => {
  const explorer = await open(
    linkTo({
      view: 'link',
      size: 64,
      patches: 2,
      linkFrequency: 1e8,
      linkRange: 200,
      txHeight: 8,
      rxHeight: 6,
    }),
  );
  const { page } = explorer;
  const press = (name) => page.locator('#view, #tools').getByRole('button', { name }).click();
  const cell = (name) => page.locator(`#view tr:has(th:text-is("${name}")) td`).textContent();
  const level = async (name) => parseFloat((await cell(name)).replace('−', '-'));
  expect(await page.locator('.coverage').count()).toBe(0);

  await press(/^Simulate the sea \(about \d/);
  await press('Stop');
  await explorer.settled();
  expect(await page.textContent('#view .notice')).toMatch(/^Stopped after/);
  await press('Continue');
  await expect.poll(() => cell('Doppler spread'), { timeout: 120_000 }).toMatch(/Hz$/);
  await explorer.settled();
  await explorer.screenshot('radio-coverage');
  expect(await page.locator('.sea-levels circle').count()).toBe(32);

  const shared = async () => {
    await press('Share');
    const [command] = (await page.textContent('.share .command')).split('\n');
    await page.keyboard.press('Escape');
    return command.replace('roughcast ', '');
  };
  const [row] = (await runJson(await shared())).rows;
  // The page gives one decimal.
  expect(Math.abs((await level('Coherent')) - row.factorDb)).toBeLessThan(0.06);
  expect(Math.abs((await level('Kept 99% of the time')) - row.exceededDb['99'])).toBeLessThan(0.06);

  const [picture, before] = [await page.getAttribute('.coverage image', 'href'), await cell('Coherent')];
  await page.locator('#view .pickable').press('Shift+ArrowLeft');
  await expect.poll(() => cell('Coherent')).not.toBe(before);
  expect(await page.getAttribute('.coverage image', 'href')).toBe(picture);
  expect(await page.textContent('#view .notice')).toMatch(/^Drag/);
  expect(await shared()).toContain('--read-at 190,');
});
