import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { longTest } from '../support/tiers.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);
const SMALL = { view: 'waves', size: 64, patches: 4, correlationLength: 0.09, rmsHeight: 0.002 };
const SEA = { grazing: 4, spectrum: 'pierson-moskowitz', rmsHeight: 0.012 };

/** The picture after each of some frames. */
function framesOf(page) {
  return page.$eval('.air canvas', async (canvas) => {
    const frames = [];
    for (let n = 0; n < 12; n++) {
      await new Promise(requestAnimationFrame);
      frames.push(canvas.toDataURL());
    }
    return [...new Set(frames)];
  });
}

longTest("over a marched sea the mirror beam's power is the copied command's", async () => {
  const explorer = await open(linkTo({ ...SMALL, ...SEA }));
  await explorer.settled();
  await explorer.page.getByRole('button', { name: 'Share' }).click();
  await explorer.page.waitForSelector('.share .command span');
  const command = (await explorer.page.textContent('.share .command')).split('\n').at(-1);
  const { rows } = await runJson(`${command.replace(/^roughcast /, '')} --backend cpu`);
  expect(rows.map((row) => row.method)).toEqual(['parabolic', 'kirchhoff']);
  for (const [n, row] of rows.entries()) {
    const [shown] = await explorer.numbers(`#view tr:nth-child(2) td:nth-of-type(${n + 1})`);
    expect(Math.abs(shown - row.coherentDb)).toBeLessThan(0.051);
  }
  // The chart has more digits, enough to tell the two methods apart.
  expect((await explorer.points('.exact-points')).at(-1).y).toBeCloseTo(rows[0].coherentDb, 2);
  expect((await explorer.points('.kirchhoff-points')).at(-1).y).toBeCloseTo(rows[1].coherentDb, 2);
});

test('the wave moves only when asked to, each switch changes it, and the scene comes back', async () => {
  const explorer = await open(linkTo({ ...SMALL, patches: 2, rmsHeight: 0.01 }), { reducedMotion: 'reduce' });
  const { page } = explorer;
  const still = async () => {
    await explorer.settled();
    await page.waitForSelector('.air[aria-busy=false]');
    const frames = await framesOf(page);
    expect(frames).toHaveLength(1);
    return frames[0];
  };
  const pictures = [await still()];
  for (const name of ['Kirchhoff', 'Mean', 'Incoherent']) {
    await page.locator('.waves').getByRole('radio', { name }).check();
    pictures.push(await still());
  }
  expect(new Set(pictures).size).toBe(4);

  await page.getByRole('radio', { name: 'One surface' }).check();
  await still();
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await expect.poll(async () => (await framesOf(page)).length).toBeGreaterThan(1);
  await page.getByRole('button', { name: 'Pause' }).click();
  await still();

  await explorer.set('Material', 'Hard surface');
  await page.fill('#wave-angle', '2');
  await page.locator('.air').getByText('Raise the angle').waitFor();
  await explorer.show('phasors');
  await explorer.drawn();
  expect(await page.locator('.waves').count()).toBe(0);
});
