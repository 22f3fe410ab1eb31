import { copyFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/files.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { saveFrom } from './files.ts';

const open = useExplorer(COARSE);
const OFFLINE_FILE = process.env.ROUGHCAST_TEST_OFFLINE ?? 'dist/roughcast.html';

function addressesLoaded(page) {
  return page.evaluate(() =>
    [...performance.getEntriesByType('navigation'), ...performance.getEntriesByType('resource')]
      .map(({ name }) => name)
      .filter((name) => !/^(blob|data):/.test(name)),
  );
}

test('the first load is at most 500 kB, gzipped', async () => {
  const explorer = await open();
  await explorer.settled();
  const addresses = await addressesLoaded(explorer.page);
  let total = 0;
  // The worker asks for the page's own chunks again, and has them from the cache.
  for (const address of new Set(addresses))
    total += gzipSync(await (await fetch(address)).arrayBuffer()).length;
  expect(addresses).toContainEqual(expect.stringMatching(/\.js$/));
  expect(total).toBeLessThanOrEqual(500_000);
});

test('the single file works from disk, alone and offline', async () => {
  const path = scratchFolder()('roughcast.html');
  copyFileSync(OFFLINE_FILE, path);
  const explorer = await open(pathToFileURL(path) + linkTo(), { offline: true });
  const { page } = explorer;
  const requested = [];
  page.on('request', (request) => request.url().startsWith('file:') && requested.push(request.url()));
  await explorer.settled();
  const [before] = await explorer.numbers('#split-all .coherent');
  await page.fill('#roughness', '20');
  await explorer.settled();
  const [after] = await explorer.numbers('#split-all .coherent');
  // Theory gives 20% and 90%.
  expect(Math.abs(before - 20)).toBeLessThan(12);
  expect(Math.abs(after - 90)).toBeLessThan(6);

  // The worker writes the warnings, and the site loads Temml and the file formats on demand.
  await page.fill('#roughness', '200');
  await explorer.set('Grazing angle (°)', 1);
  await page.waitForSelector('#warnings [data-code=shadowing]');
  await page.getByRole('button', { name: 'Tour', exact: true }).click();
  await page.waitForSelector('#tour math');
  const { bytes } = await saveFrom(page.getByRole('button', { name: 'Share' }), '.npy');
  expect(bytes.toString('latin1', 0, 128)).toMatch(/NUMPY.*\(128, 128\)/s);
  expect(await page.textContent('.share small')).toContain('a file on this computer');
  expect(await page.getAttribute('link[rel=icon]', 'href')).toMatch(/^data:image\/svg/);
  expect(requested).toEqual([]);
  expect(await page.evaluate(() => document.lastChild.data)).toMatch(/## three - .*Permission is hereby/s);
});
