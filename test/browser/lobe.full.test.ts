import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { longTest } from '../support/tiers.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();
const RUN =
  'simulate --method kirchhoff --backend cpu --size 128 --spacing 1.5cm --correlation-length 12cm --rms-height 7.5mm --illumination gaussian --patches 4';
const decibels = (power) => 10 * Math.log10(power);

longTest("the lobe joins the scene, and both splits show the command's numbers", async () => {
  const explorer = await open(linkTo({ patches: 4, correlationLength: 0.12, receiverGrazing: 30.8 }));
  const withoutLobe = await explorer.scene();
  await explorer.page.getByRole('button', { name: 'Lobe' }).click();
  expect(await explorer.sceneChange(withoutLobe, await explorer.scene())).toBeGreaterThan(0.01);
  await explorer.screenshot('lobe');

  const [mirror, receiver] = (await runJson(`${RUN} --receiver-grazing 30,30.8`)).rows;
  const shown = async (selector) => (await explorer.numbers(selector))[0];
  expect(await shown('#split-all .coherent')).toBeCloseTo(100 * mirror.coherent, 1);
  expect(await shown('#split-all .incoherent')).toBeCloseTo(100 * (1 - mirror.coherent), 1);
  expect(await shown('#split-receiver .coherent')).toBeCloseTo(receiver.coherentDb, 1);
  expect(await shown('#split-receiver .incoherent')).toBeCloseTo(decibels(receiver.incoherent), 1);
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
