import { expect, test } from 'vitest';
import { runJson } from '../support/cli.ts';
import { EQ_10 } from '../support/surfaces.ts';
import { longTest } from '../support/tiers.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';

const open = useExplorer(COARSE);
const SURFACE = '--backend cpu --size 128 --spacing 1.5cm --correlation-length 12cm';
const decibels = (power) => 10 * Math.log10(power);
const normal = (x) => Math.exp(-(x * x) / 2) / Math.sqrt(2 * Math.PI);

async function openView(settings) {
  const explorer = await open(linkTo({ correlationLength: 0.12, ...settings }));
  await explorer.settled();
  return explorer;
}

async function press(explorer, role, name) {
  await explorer.page.getByRole(role, { name, exact: true }).click();
  await explorer.settled();
}

const cellsOf = (page, label) =>
  page
    .locator('#view tr', { has: page.getByText(label, { exact: true }) })
    .locator('td')
    .allTextContents();
const numbersIn = (text) =>
  text
    .replaceAll('−', '-')
    .match(/-?\d+(\.\d+)?/g)
    .map(Number);

longTest('every figure of every view changes with the seed', async () => {
  const explorer = await openView({ size: 64, patches: 4 });
  const drawings = async () => {
    const all = [];
    for (const [tab, part] of [
      ['reflection'],
      ['fields', 'At one point'],
      ['fields', 'Everywhere'],
      ['density'],
      ['phasors'],
      ['lobe'],
    ]) {
      await explorer.show(tab);
      if (part) await explorer.page.getByRole('radio', { name: part }).check();
      await explorer.settled();
      expect(await explorer.page.textContent('#view')).not.toMatch(/NaN|undefined|…/);
      // Only the geometry, since each drawing has ids of its own.
      const shapes = await explorer.page.$$eval('#view .drawing', (boxes) =>
        boxes.map((box) => box.innerHTML.match(/ (cy|href)="[^"]*"/g).join()),
      );
      all.push(...shapes.map((shape) => ({ tab, shape })));
    }
    return all;
  };
  const before = await drawings();
  await explorer.set('Seed', 2);
  const after = await drawings();
  expect(before).toHaveLength(10);
  expect(after.filter(({ shape }, n) => shape === before[n].shape).map(({ tab }) => tab)).toEqual([]);
});

longTest(
  "the reflection's points are the command's on every scale, and its table agrees with theory",
  async () => {
    const explorer = await openView({ patches: 32 });
    const roughnesses = (await explorer.points('.simulated-points')).map(({ x }) => x);
    expect(roughnesses).toHaveLength(15);
    const { rows } = await runJson(
      `simulate --method kirchhoff ${SURFACE} --patches 32 --roughness ${roughnesses}`,
    );
    for (const [scale, of] of [
      ['Amplitude', Math.sqrt],
      ['Power', (power) => power],
      ['dB', decibels],
    ]) {
      await press(explorer, 'radio', scale);
      const heights = (await explorer.points('.simulated-points')).map(({ y }) => y);
      expect(heights).toEqual(rows.map((row) => expect.closeTo(of(row.coherent), 3)));
    }
    expect(await explorer.page.locator('.measured-points path').count()).toBe(7);
    const [ring] = await explorer.points('.slider-point');
    expect(ring.y).toBeCloseTo((await explorer.numbers('#split-receiver .coherent'))[0], 1);

    await press(explorer, 'radio', 'Table');
    expect(await cellsOf(explorer.page, 'Normal theory')).toEqual(['−2.7', '−10.7', '−42.9', '−171.5']);
    expect(await cellsOf(explorer.page, 'Measured at sea')).toEqual(['−3.4', '−9.4', '−17.1', 'none']);
    const simulated = (await cellsOf(explorer.page, 'Simulated exponential')).map(numbersIn);
    expect(simulated).toHaveLength(4);
    simulated.forEach(([value, error], n) => {
      const theory = decibels(EQ_10.exponential((Math.PI / 4) * 2 ** n) ** 2);
      // Both numbers are rounded to 0.1 dB.
      expect(Math.abs(value - theory)).toBeLessThan(4 * (error + 0.05) + 0.05);
    });
  },
);

test('a kept curve outlives a change of model, and below the noise floor there are only bounds', async () => {
  const explorer = await openView({ scale: 'table' });
  const { page } = explorer;
  const exponential = await cellsOf(page, 'Simulated exponential');
  await press(explorer, 'button', 'Keep this curve');
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Keep this curve');
  await press(explorer, 'radio', 'Normal');
  expect(await cellsOf(page, 'Kept 1: exponential')).toEqual(exponential);
  expect(await page.locator('.kept-points path').count()).toBe(15);
  expect((await cellsOf(page, 'Simulated normal'))[3]).toMatch(/^below −\d+$/);
  expect(Math.max(...(await explorer.points('.simulated-points')).map(({ x }) => x))).toBeLessThan(Math.PI);
  await press(explorer, 'button', 'Clear');
  expect(await page.locator('.kept-points').count()).toBe(0);
});

test('the densities of both compared models, and of B and A, follow theory', async () => {
  const explorer = await openView({ view: 'density', compare: 'normal', patches: 64 });
  const { page } = explorer;
  for (const [model, kurtosis] of [
    ['Exponential', 6],
    ['Normal', 3],
  ]) {
    const [value, error] = numbersIn((await cellsOf(page, model))[1]);
    expect(Math.abs(value - kurtosis)).toBeLessThan(4 * error);
    expect(error).toBeLessThan(0.3);
  }
  /** Each point lies within four of its own error bars, drawn just before it, of the mean density in its bin. */
  const expectDensity = async (marks, { from, width }, density) => {
    const points = await explorer.points(marks);
    const errors = await page.$eval(marks, (group) => {
      const { invert } = group.ownerSVGElement.scale('y');
      const bars = [...group.ownerSVGElement.querySelectorAll('line')].filter(
        (bar) => bar.compareDocumentPosition(group) & Node.DOCUMENT_POSITION_FOLLOWING,
      );
      return bars.slice(-group.querySelectorAll('circle').length).map((bar) => invert(bar.y2.baseVal.value));
    });
    expect(points.length).toBeGreaterThan(13);
    points.forEach(({ y }, n) => {
      const inBin = Array.from({ length: 100 }, (_, k) => density(from + (n + (k + 0.5) / 100) * width));
      const expected = inBin.reduce((a, b) => a + b) / 100;
      if (expected > 0.01) expect(Math.abs(y - expected)).toBeLessThan(4 * (errors[n] - y));
    });
  };
  await expectDensity(
    '.simulated-points',
    { from: -4, width: 0.25 },
    (h) => Math.exp(-Math.SQRT2 * Math.abs(h)) / Math.SQRT2,
  );
  await press(explorer, 'radio', 'Logarithmic');
  expect(Math.min(...(await explorer.points('.simulated-points')).map(({ y }) => y))).toBeLessThan(1e-4);

  await explorer.show('fields');
  await expectDensity('.density-b', { from: 0, width: 0.25 }, (b) => b * Math.exp(-(b * b) / 2));
  await expectDensity('.density-a', { from: -4, width: 0.5 }, normal);
  expect(await page.locator('#view image[href^="data:image/png"]').count()).toBe(6);
});

test('a point is picked by pointer or keys, and its b and α give its height', async () => {
  const explorer = await openView({ view: 'plan' });
  const { page } = explorer;
  const reading = async () => {
    const [, b, angle, h] = /b = (.+) and α = (.+)°.* = (.+)\.$/.exec(
      (await page.textContent('#view .notice')).replaceAll('\u00a0', ' '),
    );
    const metres = (text) => numbersIn(text)[0] * { cm: 1e-2, mm: 1e-3, µm: 1e-6 }[text.split(' ')[1]];
    return { b: metres(b), angle: numbersIn(angle)[0], h: metres(h) };
  };
  const middleOf = async (selector) => {
    const { x, y, width, height } = await page.locator(selector).boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const map = await page.locator('.pickable image').boundingBox();
  const target = [map.x + 0.3 * map.width, map.y + 0.6 * map.height];
  await page.mouse.click(...target);
  await explorer.settled();
  const [p, q] = [await middleOf('.point-p'), await middleOf('.point-q')];
  expect(Math.hypot(p[0] - target[0], p[1] - target[1])).toBeLessThan(1.5);
  const { b, angle, h } = await reading();
  // The map is twelve correlation lengths wide.
  expect((Math.hypot(p[0] - q[0], p[1] - q[1]) / map.width) * 12 * 0.12).toBeCloseTo(b, 3);
  expect(Math.abs((Math.atan2(h, b) * 180) / Math.PI - angle)).toBeLessThan(0.05 + 0.01 * Math.abs(angle));

  // Each key redraws the map, which must keep the focus.
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowUp']) {
    await page.keyboard.press(key);
    await explorer.settled();
  }
  const moved = await middleOf('.point-p');
  expect([moved[0] - p[0], p[1] - moved[1]]).toEqual([
    expect.closeTo(0.02 * map.width, 1),
    expect.closeTo(0.01 * map.width, 1),
  ]);

  const remark = await page.textContent('#view .remark');
  expect(remark).toMatch(/nearer half-normal. It is unrelated/);
  const [correlation, error] = numbersIn(remark);
  expect(Math.abs(correlation)).toBeLessThan(4 * error);
});

test("the walk ends at the shown patch's ρ, and the cloud's offset is the coherent field", async () => {
  const explorer = await openView({ view: 'phasors', patches: 48 });
  const { rows } = await runJson(
    `simulate --method kirchhoff ${SURFACE} --rms-height 7.5mm --illumination gaussian --patches 1`,
  );
  const rho = { x: expect.closeTo(rows[0].mean.re, 4), y: expect.closeTo(rows[0].mean.im, 4) };
  const lineEnd = await explorer.page.$eval('.walk path', (path) => {
    const end = path.getPointAtLength(path.getTotalLength());
    return Object.fromEntries(
      ['x', 'y'].map((axis) => [axis, path.ownerSVGElement.scale(axis).invert(end[axis])]),
    );
  });
  const cloud = await explorer.points('.cloud');
  expect(cloud).toHaveLength(48);
  expect([lineEnd, ...(await explorer.points('.shown-patch')), cloud[0]]).toEqual([rho, rho, rho]);

  const [, spread, [offset, error], [theory]] = (await cellsOf(explorer.page, 'Amplitude')).map(numbersIn);
  expect(theory).toBeCloseTo(EQ_10.exponential(rows[0].roughness), 3);
  expect(Math.abs(offset - theory)).toBeLessThan(4 * error);
  const [x, y] = ['x', 'y'].map((axis) => cloud.reduce((sum, point) => sum + point[axis], 0) / 48);
  const variance = cloud.reduce((sum, point) => sum + (point.x - x) ** 2 + (point.y - y) ** 2, 0) / 47;
  expect(spread).toEqual([expect.closeTo(Math.sqrt(variance), 3)]);

  await explorer.page.getByRole('button', { name: 'Play', exact: true }).click();
  await expect.poll(async () => (await explorer.points('.shown-patch'))[0]).not.toEqual(rho);
  await explorer.page.getByRole('button', { name: 'Pause' }).click();
  await explorer.settled();
  const [end] = await explorer.points('.walk-end');
  expect(await explorer.points('.shown-patch')).toEqual([
    { x: expect.closeTo(end.x, 4), y: expect.closeTo(end.y, 4) },
  ]);
});
