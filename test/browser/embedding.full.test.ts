// Roughcast on other people's sites.
import { cpSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { openRoughcast } from '../../src/node/index.ts';
import { tiffBytes } from '../support/binary-files.ts';
import { scratchFolder } from '../support/files.ts';
import { linkTo, useExplorer } from './explorer.ts';

const open = useExplorer();

/** Serves a folder under `base`, and nothing elsewhere. */
async function host(outDir, base = '/') {
  const options = { configFile: false, appType: 'mpa', logLevel: 'silent', base, build: { outDir } };
  const server = await preview({ ...options, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  return server.resolvedUrls.local[0];
}

test('the site works under a sub-path, with what it loads on demand', async () => {
  const site = await host(process.env.ROUGHCAST_TEST_SITE ?? 'dist/site', '/someone/roughcast/');
  const explorer = await open(site + linkTo({ size: 64, patches: 2 }));
  const { page } = explorer;
  await explorer.settled();
  await page.getByRole('button', { name: 'Tour', exact: true }).click();
  await page.waitForSelector('#tour math');
  const addresses = await page.evaluate(() => [
    location.href,
    document.querySelector('link[rel=icon]').href,
    ...performance.getEntriesByType('resource').map(({ name }) => name),
  ]);
  expect(addresses.filter((name) => name.endsWith('.js')).length).toBeGreaterThan(1);
  expect(addresses.filter((name) => name.startsWith('http') && !name.startsWith(site))).toEqual([]);
});

async function hostExample() {
  const outDir = scratchFolder()();
  await build({ configFile: false, root: 'examples/three', logLevel: 'error', build: { outDir } });
  return host(outDir);
}

function countDevices() {
  const { requestDevice } = GPUAdapter.prototype;
  window.devices = [];
  GPUAdapter.prototype.requestDevice = async function (options) {
    const device = await requestDevice.call(this, options);
    window.devices.push(device);
    return device;
  };
}

test("the example draws a surface in its own three.js scene, on the page's one device", async () => {
  const explorer = await open(await hostExample(), { init: countDevices });
  const { page } = explorer;
  await explorer.settled();
  expect(await page.evaluate(() => window.devices.length)).toBe(1);

  const cpu = await openRoughcast({ backend: 'cpu' });
  const { map } = await cpu.generate({ size: 128, rmsHeight: '2cm', seed: 7 });
  const { rows } = await cpu.scatter(map, { method: 'kirchhoff', frequency: '3GHz', grazing: 20 });
  expect((await explorer.numbers('p'))[0]).toBeCloseTo(rows[0].powerDb, 1);

  const canvas = page.locator('canvas');
  const drawn = await canvas.screenshot({ path: 'test-output/three-example.png' });
  const blank = await canvas.screenshot({ style: 'canvas { filter: brightness(0) }' });
  const covered = await explorer.sceneChange(blank, drawn);
  expect(covered).toBeGreaterThan(0.2);
  expect(covered).toBeLessThan(0.8);
});

test("the library opens the browser's GPU, replaces it when lost, and destroys it", async () => {
  const path = scratchFolder({
    'index.html': '<link rel="icon" href="data:,"><body aria-busy="false">Empty',
  });
  cpSync('dist/browser', path(), { recursive: true });
  const explorer = await open(await host(path()), { init: countDevices });
  // As text, since vitest would rewrite the import.
  const outcome = await explorer.page.evaluate(`(async () => {
    const roughcast = await (await import('/index.js')).openRoughcast({ backend: 'gpu' });
    const before = await roughcast.simulate({ size: 64, patches: 2 });
    devices[0].destroy();
    const after = await roughcast.simulate({ size: 64, patches: 2 });
    await roughcast.dispose();
    return { before, after, fates: await Promise.all(devices.map(async ({ lost }) => (await lost).reason)) };
  })()`);
  expect(outcome.after).toEqual(outcome.before);
  expect(outcome.fates).toEqual(['destroyed', 'destroyed']);
});

test('a browser reads a strip that is padded after its Deflate stream', async () => {
  const pack = (bytes) => Buffer.concat([deflateSync(bytes), Buffer.alloc(7)]);
  const path = scratchFolder({
    'index.html': '<link rel="icon" href="data:,"><body aria-busy="false">Empty',
    'padded.tif': tiffBytes([[1, 2, 3]], { compression: 'deflate', pack }),
  });
  cpSync('dist/browser', path(), { recursive: true });
  const { page } = await open(await host(path()));
  const heights = await page.evaluate(`(async () => {
    const { readHeightMap } = await import('/index.js');
    return [...(await readHeightMap(await (await fetch('/padded.tif')).bytes())).heights];
  })()`);
  expect(heights).toEqual([1, 2, 3]);
});
