import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

test("the Radio path view shows the command's numbers, warns at the horizon, and has Undo and Reset", async () => {
  const explorer = await open(linkTo({ view: 'link', size: 64, patches: 2 }));
  const { page } = explorer;
  const field = (name) => page.locator('#view').getByRole('textbox', { name, exact: true });
  const type = async (name, text) => {
    await field(name).fill(text);
    await field(name).press('Enter');
    await explorer.settled();
  };
  await type('Frequency', '3GHz');
  await type('Transmitter height', '100ft');
  await page.getByRole('combobox', { name: 'Sea state' }).selectOption({ label: '6, very rough' });
  await page.getByRole('combobox', { name: 'Polarization' }).selectOption('v');
  await explorer.settled();
  await explorer.screenshot('radio-link');
  expect(await field('Rms height').inputValue()).toBe('1.25 m');
  expect(await page.isVisible('#stage')).toBe(false);

  const report = await runJson('link --frequency 3GHz --tx-height 100ft --sea-state 6 --polarization v');
  const column = (n) => page.locator(`#view td:nth-of-type(${n})`).allTextContents();
  const shown = ({ factorDb }) => factorDb.toFixed(1).replace('-', '−');
  expect(await column(1)).toEqual(report.fades.map(shown));
  expect((await column(3)).slice(0, 4)).toEqual(report.rows.filter((row) => row.range === 5e3).map(shown));
  const lowestDrawn = await page.$eval('.factor-exponential path', (path) => {
    const heights = [...path.getAttribute('d').matchAll(/,([\d.-]+)/g)].map(([, y]) => Number(y));
    return path.ownerSVGElement.scale('y').invert(Math.max(...heights));
  });
  expect(lowestDrawn).toBeCloseTo(report.fades[1].factorDb, 1);

  await page.getByRole('button', { name: 'Share' }).click();
  const command = await page.textContent('.share .command');
  expect((await runJson(command.replace('roughcast ', ''))).fades).toEqual(report.fades);
  await page.keyboard.press('Escape');

  await type('Range', 'far');
  expect(await page.textContent('#messages')).toMatch(/Range must be a length/);
  await type('Range', '50km');
  expect(await page.textContent('#view [data-code=beyond-horizon]')).toMatch(/35\.8 km/);
  expect(await page.locator('.horizon line').count()).toBe(2);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => field('Range').inputValue()).toBe('5 km');
  await page.getByRole('button', { name: 'Reset', exact: true }).click();
  await explorer.settled();
  expect(await field('Frequency').inputValue()).toBe('10 GHz');

  await page.getByRole('button', { name: 'Wave', exact: true }).click();
  await explorer.settled();
  expect(await explorer.numbers('.roughness output')).toEqual([7.5, 1.57]);
  expect(
    await page
      .locator('.panes canvas')
      .first()
      .evaluate((canvas) => canvas.width),
  ).toBeGreaterThan(500);
});
