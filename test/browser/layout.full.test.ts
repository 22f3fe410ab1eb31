import { expect, test } from 'vitest';
import { BUILT_IN_TOUR } from '../../src/ui/tour/built-in.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer({ ...COARSE, reducedMotion: 'reduce' });
const SMALL = { size: 64, patches: 2 };

/** What is too small, out of sight or overlapped. Runs in the page. */
function layoutFaults() {
  const faults = [];
  const floor = Math.min(innerHeight, document.querySelector('#tour:not([hidden])')?.offsetTop ?? Infinity);
  const check = (name, element, height, least, within) => {
    const { top, bottom, left, right } = element.getBoundingClientRect();
    const room = element.closest(within).getBoundingClientRect();
    if (height < least) faults.push(`${name} is ${height} px high`);
    const beyond = [-top, bottom - Math.min(floor, room.bottom), room.left - left, right - room.right];
    if (Math.max(...beyond) > 1) faults.push(`${name} is cut off`);
  };
  for (const pane of document.querySelectorAll(
    document.querySelector('.air') ? '.air' : '.pane:not([hidden])',
  ))
    check('A scene', pane, pane.clientHeight, 170, 'main');
  for (const label of document.querySelectorAll('.pane:not([hidden]) .labels span'))
    if (label.checkVisibility()) check(label.textContent, label, 0, 0, '.pane');
  for (const drawing of document.querySelectorAll('.drawing > svg')) {
    const [from, to] = drawing.scale?.('y').range ?? [drawing.clientHeight, 0];
    check(drawing.ariaLabel, drawing, from - to, 80, '#view');
  }
  // A figure stays in sight, on one line with its error.
  for (const cell of document.querySelectorAll('#view td')) {
    const text = new Range();
    text.selectNodeContents(cell);
    const isWhole = text.getClientRects().length <= 1 && cell.getBoundingClientRect().right <= innerWidth;
    if (innerWidth > 900 && !isWhole) faults.push(`${cell.textContent} is broken`);
  }
  const boxes = [...document.querySelectorAll('#stage :is(button, .segmented, .source, .receiver)')]
    .filter((element) => element.checkVisibility() && !element.matches('.antenna, .segmented *'))
    .map((element) => ({ name: element.textContent, box: element.getBoundingClientRect() }));
  for (const [n, { name, box: a }] of boxes.entries())
    for (const { name: other, box: b } of boxes.slice(0, n))
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        faults.push(`${name} overlaps ${other}`);
  if (document.documentElement.scrollWidth > innerWidth) faults.push('The page is too wide');
  return faults;
}

test('each tour step shows its scene and its charts on a low screen, in large type and on a phone', async () => {
  const explorer = await open(linkTo(SMALL));
  const { page } = explorer;
  const faults = [];
  for (const [width, height, largeType] of [
    [1024, 640, false],
    [1024, 768, true],
    [390, 844, false],
  ]) {
    await page.setViewportSize({ width, height });
    await page.getByRole('button', { name: 'Display', exact: true }).click();
    await page.getByLabel(largeType ? 'Large type' : 'Normal type').check();
    await page.keyboard.press('Escape');
    await page.waitForSelector(`[data-type=${largeType ? 'large' : 'normal'}]`);
    await page.getByRole('button', { name: 'Tour', exact: true }).click();
    for (const { title } of BUILT_IN_TOUR) {
      await page.getByRole('heading', { name: title }).waitFor();
      await explorer.drawn();
      faults.push(
        ...(await page.evaluate(layoutFaults)).map((fault) => `${width} × ${height}, ${title}: ${fault}`),
      );
      // A click must not take the arrows from the tour.
      if (await page.isVisible('.pickable')) await page.click('.pickable');
      await page.keyboard.press('ArrowRight');
    }
    await page.keyboard.press('Escape');
  }
  expect(faults).toEqual([]);
  // A swipe over the scene scrolls the phone's page.
  expect(await page.$eval('.panes', (panes) => getComputedStyle(panes).touchAction)).toBe('pan-y');
});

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
