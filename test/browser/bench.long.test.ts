import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { savedRun } from '../support/bench.ts';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

const file = (name, text) => ({ name, mimeType: 'application/json', buffer: Buffer.from(text) });

test('the page runs, saves and compares benchmarks', async () => {
  const explorer = await open(linkTo({ view: 'bench' }), {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const { page } = explorer;
  const button = (name) => page.getByRole('button', { name, exact: true });
  const save = async (name) => {
    const [saved] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
    return readFileSync(await saved.path(), 'utf8');
  };
  const load = (...files) => page.setInputFiles('.bench input[type=file]', files);
  const cellsOf = (kernel) =>
    page.locator('.bench tbody tr', { hasText: kernel }).locator('td').allTextContents();
  await explorer.settled();
  expect(await button('Save JSON').isDisabled()).toBe(true);

  for (const box of await page.locator('.kernels label').all())
    await box.setChecked(['noise', 'draw'].includes(await box.textContent()));
  await button('Share').click();
  expect(await page.textContent('.share .command')).toBe('roughcast bench --quick --kernels noise');
  await page.keyboard.press('Escape');
  await button('Run').click();
  await page.waitForSelector('.notice:has-text("Measured on")', { timeout: 150_000 });
  expect(await explorer.asksBeforeLeaving()).toBe(true);
  const report = JSON.parse(await save('Save JSON'));
  expect(await explorer.asksBeforeLeaving()).toBe(false);
  const [noise, draw] = report.rows.slice(-2);
  const scored = { size: 256, median: expect.any(Number) };
  expect(report.warnings).toEqual([]);
  expect([noise, draw]).toMatchObject([
    { kernel: 'noise', unit: 'Mfacet/s', ...scored },
    { kernel: 'draw', unit: 'frame/s', ...scored },
  ]);
  expect(await page.textContent('.notice')).toContain(
    report.backend.adapter + (report.backend.software ? ' (software)' : '.'),
  );
  expect(await page.textContent('.row:last-child svg[role=img]')).toMatch(/GB\/s.*Gop\/s.*noise/s);
  expect(await save('Save CSV')).toContain(`\nnoise,threefry,256,Mfacet/s,${noise.median},`);
  await button('Copy Markdown').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('| noise | threefry | 256² |');
  await explorer.screenshot('bench');
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run('#view', { resultTypes: ['violations'] }));
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);

  // One file is set against this run.
  const slower = { ...noise, median: noise.median / 1000, min: noise.min / 1000, max: noise.max / 1000 };
  await load(file('slower.json', JSON.stringify({ ...report, rows: [slower] })));
  await page.waitForSelector('.notice:has-text("slower.json")');
  expect((await cellsOf('noise')).slice(-2)).toEqual(['1000', 'beyond spread']);

  const markup = '<img src=x>';
  await load(file('a.json', savedRun(markup, { [markup]: 10 })));
  await page.waitForSelector('.notice:has-text("a.json")');
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'b.json'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    savedRun('B', { [markup]: 20 }),
  );
  await page.waitForSelector('.notice:has-text("b.json")');
  const compared = [markup, 'plain', '256²', '10', '20', 'Mfacet/s', '2', 'beyond spread'];
  expect(await cellsOf(markup)).toEqual(compared);
  expect(await page.locator('#view img').count()).toBe(0);

  await load(file('cut.json', '{"rows'));
  await page.waitForSelector('.message.problem:has-text("cut.json")');
  expect(await cellsOf(markup)).toEqual(compared);
  const comparison = await save('Save JSON');
  await load(file('both.json', comparison));
  await page.waitForSelector('.notice:has-text("both.json")');
  expect([await save('Save JSON'), await page.textContent('#messages')]).toEqual([comparison, '']);

  await button('Run').click();
  await button('Stop').click();
  await page.waitForSelector('#view [data-code=partial]');
  expect(await button('Run').isEnabled()).toBe(true);
  await page.getByRole('combobox', { name: 'Show' }).selectOption('run 1');
  await explorer.settled();
  expect(await page.isVisible('#view [data-code=partial]')).toBe(false);
  expect(JSON.parse(await save('Save JSON'))).toEqual(report);
  await explorer.screenshot('bench-runs');
});
