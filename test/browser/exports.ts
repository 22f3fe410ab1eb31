// Holds what a view exports, and what its commands print, against what it shows.
import { expect } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { momentsFromSums, sumPowers } from '../../src/physics/math/moments.ts';
import { runJson, runOnce } from '../support/cli.ts';
import { pictureGap, rowsIn, saveFrom } from './files.ts';

const shareButton = (page) => page.getByRole('button', { name: 'Share', exact: true });

export async function copiedLines(page) {
  await shareButton(page).click();
  const text = await page.textContent('.share .command');
  await page.keyboard.press('Escape');
  return text.replaceAll('roughcast ', '').split('\n');
}

/** What each of `PRINTED` takes. */
export async function shownAndPrinted(page, lines) {
  const shown = { reports: [], tables: [], csvs: [] };
  for (const line of lines) {
    const { report, table } = await runOnce(`${line} --backend cpu`);
    shown.reports.push(report);
    shown.tables.push(table);
  }
  for (const toggle of await page.locator('#view .save-figure').all())
    shown.csvs.push(rowsIn(String((await saveFrom(toggle, 'Save as CSV')).bytes)));
  const cells = await page.$$eval('#view table tr', (rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
  return { ...shown, cells };
}

/** Each chart's SVG stands alone, with the title and as many points as on screen. */
export async function expectChartsSaved(page) {
  const figures = await page.locator('#view figure').all();
  expect(figures.length).toBeGreaterThan(0);
  for (const figure of figures) {
    const text = String((await saveFrom(figure.locator('.save-figure'), 'Save as SVG')).bytes);
    const { saved, shown } = await figure.evaluate((own, source) => {
      const file = new DOMParser().parseFromString(source, 'image/svg+xml');
      const points = (root) => root.querySelectorAll('[class*=points] circle').length;
      return {
        saved: {
          faults: file.querySelectorAll('parsererror').length,
          title: file.querySelector('svg > text')?.textContent,
          background: file.querySelector('svg > rect')?.getAttribute('fill'),
          points: points(file),
        },
        shown: { title: own.querySelector('figcaption > span').textContent, points: points(own) },
      };
    }, text);
    expect(saved).toEqual({ faults: 0, ...shown, background: expect.stringMatching(/^#f+$/) });
    expect(text).not.toMatch(/var\(|(fill|stroke)=""|href="(?!data:|#)/);
  }
}

export async function expectSceneSaved(page) {
  const style = '#stage { background: var(--page) !important }';
  const shown = await page.locator(':is(.panes, .air canvas):visible').screenshot({ style });
  const { bytes } = await saveFrom(shareButton(page), 'Screen size');
  expect(await pictureGap(page, shown, bytes)).toBeLessThan(3);
}

/** The saved heights are those of the first patch of `line`. */
export async function expectSurfaceSaved(page, line) {
  const { heights } = await readHeightMap(new Uint8Array((await saveFrom(shareButton(page), '.csv')).bytes));
  const report = await runJson(`${line.replace(/ --patches \d+/, '')} --patches 1 --backend cpu`);
  const { rms, skewness, kurtosis } = momentsFromSums(sumPowers(heights).moments, heights.length);
  expect(heights).toHaveLength(report.parameters.size[0] * report.parameters.size[1]);
  expect({ rms: rms / report.rows[0].rmsHeight, skewness, kurtosis }).toEqual({
    rms: expect.closeTo(report.heights.rms, 3),
    skewness: expect.closeTo(report.heights.skewness, 3),
    kurtosis: expect.closeTo(report.heights.kurtosis, 3),
  });
}
