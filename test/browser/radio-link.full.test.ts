import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

test("the Radio path view shows the command's numbers, passes the horizon, and has Undo and Reset", async () => {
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

  const path = 'link --frequency 3GHz --tx-height 100ft --sea-state 6 --polarization v';
  const solved = await runJson(path);
  const report = await runJson(`${path} --method two-ray`);
  const column = (n) => page.locator(`#view td:nth-of-type(${n})`).allTextContents();
  const shown = ({ factorDb }) => factorDb.toFixed(1).replace('-', '−');
  expect(await column(1)).toEqual([solved.fades[0], ...report.fades].map(shown));
  const [received, ...formulas] = await column(3);
  expect(received.split(' ')[0]).toBe(shown(solved.rows.at(-1)));
  expect(formulas.slice(0, 4)).toEqual(report.rows.filter((row) => row.range === 5e3).map(shown));
  const lowestDrawn = (curve) =>
    page.$eval(`.factor-${curve} path`, (line) => {
      const heights = [...line.getAttribute('d').matchAll(/,([\d.-]+)/g)].map(([, y]) => Number(y));
      return line.ownerSVGElement.scale('y').invert(Math.max(...heights));
    });
  expect(await lowestDrawn('solved')).toBeCloseTo(solved.fades[0].factorDb, 1);
  expect(await lowestDrawn('exponential')).toBeCloseTo(report.fades[1].factorDb, 1);

  await page.getByRole('button', { name: 'Share' }).click();
  const commands = (await page.textContent('.share .command')).replaceAll('roughcast ', '').split('\n');
  expect((await runJson(commands[0])).fades).toEqual(solved.fades);
  expect((await runJson(commands[1])).fades).toEqual(report.fades);
  await page.keyboard.press('Escape');

  await type('Range', 'far');
  expect(await page.textContent('#messages')).toMatch(/Range must be a length/);
  await type('Range', '50km');
  expect(await page.textContent('#view .notice')).toMatch(/loses [\d.]+ dB .* beyond the horizon/);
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

test('each remedy that the view offers removes its warning', async () => {
  const explorer = await open(linkTo({ view: 'link', size: 64, patches: 2 }), COARSE);
  const { page } = explorer;
  for (const [code, settings] of [
    ['beyond-horizon', { linkMethod: 'two-ray', linkRange: 50e3 }],
    ['ray-optics', { linkMethod: 'two-ray', linkRange: 30e3 }],
    ['antenna-in-waves', { rxHeight: 1 }],
    ['antenna-in-waves', { rxHeight: 1, linkAxis: 'height' }],
    ['antenna-too-near', { linkFrequency: 1e8, txHeight: 10, linkRange: 100 }],
  ]) {
    await page.evaluate(
      (hash) => (location.hash = hash),
      linkTo({ view: 'link', size: 64, patches: 2, ...settings }),
    );
    const warning = page.locator(`#view [data-code=${code}]`);
    await warning.getByRole('button').click();
    await expect.poll(() => warning.count()).toBe(0);
  }
});
