import { expect, test } from 'vitest';
import { useExplorer } from './explorer.ts';
import { readPicture, saveFrom } from './files.ts';

const open = useExplorer();

test('the scene saves at 4K, and is the same on screen afterwards', async () => {
  const explorer = await open();
  const { page } = explorer;
  const before = await explorer.scene();
  const { bytes } = await saveFrom(page.getByRole('button', { name: 'Share' }), '3840 × 2160');
  const picture = await readPicture(page, bytes);
  expect(picture).toMatchObject({ width: 3840, height: 2160, opaque: true });
  expect(picture.covered).toBeGreaterThan(0.1);
  expect(picture.colours).toBeGreaterThan(2000);
  await page.waitForSelector('.message', { state: 'detached' });
  expect(await explorer.sceneChange(before, await explorer.scene())).toBeLessThan(0.001);
});
