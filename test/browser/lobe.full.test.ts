import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();
const RUN =
  'simulate --method kirchhoff --backend cpu --size 128 --spacing 1.5cm --correlation-length 12cm --rms-height 7.5mm --illumination gaussian --patches 32';
const decibels = (power) => 10 * Math.log10(power);

test("the cut, the budget and both splits show the command's numbers", async () => {
  const explorer = await open();
  await explorer.set('Patches', 32);

  await explorer.set('Correlation length', '12 cm');
  await explorer.set('Receiver’s angle', 30.8);
  const withoutLobe = await explorer.scene();
  await explorer.page.getByRole('button', { name: 'Lobe' }).click();
  expect(await explorer.sceneChange(withoutLobe, await explorer.scene())).toBeGreaterThan(0.01);
  await explorer.screenshot('lobe');

  const points = (await explorer.points('.incoherent-points')).filter(({ y }) => y > -70);
  const angles = points.map(({ x }) => Number(x.toFixed(6)));
  expect(points.length).toBeGreaterThan(15);
  const { rows } = await runJson(`${RUN} --receiver-grazing ${angles}`);
  points.forEach(({ y }, n) => expect(y).toBeCloseTo(decibels(rows[n].incoherent), 2));
  const spike = await explorer.points('.coherent-points');
  expect(spike.map(({ y }) => y)).toEqual(
    rows.filter((row) => row.coherentDb !== null).map((row) => expect.closeTo(row.coherentDb, 2)),
  );

  const [mirror, receiver] = (await runJson(`${RUN} --receiver-grazing 30,30.8 --hemisphere`)).rows;
  const shown = async (selector) => (await explorer.numbers(selector))[0];
  expect(await shown('#split-all .coherent')).toBeCloseTo(100 * mirror.coherent, 1);
  expect(await shown('#split-all .incoherent')).toBeCloseTo(100 * (1 - mirror.coherent), 1);
  expect(await shown('#split-receiver .coherent')).toBeCloseTo(receiver.coherentDb, 1);
  expect(await shown('#split-receiver .incoherent')).toBeCloseTo(decibels(receiver.incoherent), 1);
  const cells = await explorer.page.locator('#view td').allTextContents();
  for (const cell of cells) expect(cell).toMatch(/^[\d.]+ ±\s[\d.]+%$/);
  expect(cells.map(parseFloat)).toEqual(
    Object.values(mirror.budget).map((share) => expect.closeTo(100 * share, 1)),
  );
});

test('a warning appears where the approximation fails, and goes when it holds again; old figures fade meanwhile', async () => {
  const explorer = await open(linkTo(), COARSE);
  await explorer.set('Patches', 2);
  await explorer.set('Grazing angle (°)', 1);
  await explorer.page.waitForSelector('#warnings [data-code=shadowing]');
  await explorer.page.$eval('#view', (view) =>
    new MutationObserver(() => (window.faded ||= view.matches('.stale'))).observe(view, { attributes: true }),
  );
  await explorer.set('Grazing angle (°)', 30);
  await explorer.page.waitForSelector('#warnings', { state: 'hidden' });
  await explorer.settled();
  expect([
    await explorer.page.evaluate(() => window.faded),
    await explorer.page.isVisible('#view.stale'),
  ]).toEqual([true, false]);
});
