import { expect, test } from 'vitest';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

/** Keeps every device, and destroys the latest at the read-back numbered `window.doomedRead`. */
function watchDevices() {
  const devices = (window.devices = []);
  const { requestDevice } = GPUAdapter.prototype;
  const { mapAsync } = GPUBuffer.prototype;
  window.reads = 0;
  GPUAdapter.prototype.requestDevice = async function (...args) {
    devices.push(await requestDevice.apply(this, args));
    return devices.at(-1);
  };
  GPUBuffer.prototype.mapAsync = function (...args) {
    const mapped = mapAsync.apply(this, args);
    if (++window.reads === window.doomedRead) devices.at(-1).destroy();
    return mapped;
  };
}

test('a device lost in mid-run or at rest is replaced, and the numbers and the scene are the same', async () => {
  const explorer = await open(linkTo({ patches: 300, size: 128, seed: 2 }), { init: watchDevices });
  const { page } = explorer;
  const shown = async () => [await page.innerText('#split'), await explorer.points('.simulated-points')];
  const picture = await explorer.scene();
  const numbers = await shown();

  await explorer.set('Patches', 2);
  await explorer.settled();
  await page.evaluate(() => (window.doomedRead = window.reads + 3));
  await explorer.set('Patches', 300);
  await explorer.settled();
  expect(await page.evaluate(() => window.devices.length)).toBe(2);
  expect(await shown()).toEqual(numbers);

  await page.evaluate(() => window.devices[1].destroy());
  await page.waitForFunction(() => window.devices.length === 3);
  await expect.poll(async () => explorer.sceneChange(picture, await explorer.scene())).toBeLessThan(0.01);
  expect(await page.textContent('#messages')).toBe('');
});
