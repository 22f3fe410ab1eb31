import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readHeightMap } from '../../src/io/read-map.ts';
import { MAP_WRITERS } from '../../src/io/write-map.ts';
import { readLink } from '../../src/ui/state/link.ts';
import { runJson } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { largestDifference } from '../support/numbers.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { readPicture, saveFrom } from './files.ts';

const open = useExplorer();
const SMALL = { size: 64, patches: 16 };
const SURFACE = '--size 64 --spacing 1.5cm --correlation-length 24cm';
const named = (page, name) => page.getByRole('button', { name, exact: true });

async function copied(page, what) {
  await named(page, 'Share').click();
  await named(page, `Copy ${what}`).click();
  await page.getByText(`The ${what} is copied.`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("the copied command gives the page's numbers, and the copied link its state", async () => {
  const settings = { ...SMALL, model: 'pseudo-exponential', seed: 7, receiverGrazing: 30.5, azimuth: -0.2 };
  const explorer = await open(linkTo(settings), {
    ...COARSE,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await explorer.settled();
  const [coherent] = await explorer.numbers('#split-receiver .coherent');
  const [incoherent] = await explorer.numbers('#split-receiver .incoherent');

  const command = (await copied(explorer.page, 'command')).split('\n')[1];
  const [row] = (await runJson(`${command.replace(/^roughcast /, '')} --backend cpu`)).rows;
  expect(Math.abs(coherent - row.coherentDb)).toBeLessThan(0.051);
  expect(Math.abs(incoherent - 10 * Math.log10(row.incoherent))).toBeLessThan(0.051);
  expect(readLink(new URL(await copied(explorer.page, 'link')).hash)).toEqual(readLink(linkTo(settings)));
});

test('when the clipboard is refused, the command is shown and selected', async () => {
  const init = () => (navigator.clipboard.writeText = () => Promise.reject(new Error('Refused')));
  const { page } = await open(linkTo(SMALL), { ...COARSE, init });
  await named(page, 'Share').click();
  await named(page, 'Copy command').click();
  await page.getByText('refused the clipboard').waitFor();
  expect(await page.isVisible('.share .command')).toBe(true);
  expect(await page.evaluate(() => String(getSelection()))).toMatch(/^roughcast simulate .* --patches 16$/m);
});

/** A raster's heights, or the coordinates of a mesh's vertices. */
async function lengthsIn(file, extension) {
  const floats = (start, count) => Array.from({ length: count }, (_, n) => file.readFloatLE(start + 4 * n));
  if (extension === 'stl')
    return Array.from({ length: file.readUInt32LE(80) }, (_, n) => floats(96 + 50 * n, 9)).flat();
  if (extension !== 'glb') return (await readHeightMap(new Uint8Array(file))).heights;
  const jsonEnd = 20 + file.readUInt32LE(12);
  const { meshes, accessors, bufferViews } = JSON.parse(file.subarray(20, jsonEnd));
  const { bufferView, count } = accessors[meshes[0].primitives[0].attributes.POSITION];
  return floats(jsonEnd + 8 + (bufferViews[bufferView].byteOffset ?? 0), 3 * count);
}

test("the surface is the command's in every format, and the scene is a picture of it", async () => {
  const explorer = await open(linkTo({ ...SMALL, seed: 5, time: 0.3 }));
  const { page } = explorer;
  await explorer.settled();
  const path = scratchFolder();
  const flags = `${SURFACE} --rms-height 7.5mm --seed 5 --time 0.3`;
  for (const extension of Object.keys(MAP_WRITERS)) {
    const { name, bytes } = await saveFrom(named(page, 'Share'), `.${extension}`);
    await runJson(`generate --backend cpu ${flags} --out`, path(name));
    const [saved, wanted] = await Promise.all(
      [bytes, readFileSync(path(name))].map((file) => lengthsIn(file, extension)),
    );
    expect(saved.length).toBeGreaterThanOrEqual(64 * 64);
    expect(largestDifference(saved, wanted) / 0.0075).toBeLessThan(1e-3);
  }

  const picture = await readPicture(page, (await saveFrom(named(page, 'Share'), '1920 × 1080')).bytes);
  expect(picture).toMatchObject({ width: 1920, height: 1080, opaque: true });
  expect(picture.covered).toBeGreaterThan(0.1);
  expect(picture.colours).toBeGreaterThan(2000);
});

test("a chart's PNG is a picture", async () => {
  const explorer = await open(linkTo(SMALL), COARSE);
  await explorer.settled();
  const toggle = explorer.page.locator('.save-figure').first();
  const picture = await readPicture(explorer.page, (await saveFrom(toggle, 'Save as PNG')).bytes);
  expect(picture).toMatchObject({ width: 2280, height: 1656, opaque: true });
  expect(picture.covered).toBeGreaterThan(0.02);
});
