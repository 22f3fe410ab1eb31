import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { snapshotEm } from '../../src/ui/stage/snapshot.ts';
import { DEFAULT_STATE } from '../../src/ui/state/state.ts';
import { mirrorRoughness } from '../../src/ui/state/study-options.ts';
import { writeTour } from '../../src/ui/tour/tour-file.ts';
import { scratchFolder } from '../support/files.ts';
import { longTest } from '../support/tiers.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { saveFrom } from './files.ts';
import { choose, difference, framesOf, HEIGHT, probe, recordFilm, WIDTH } from './videos.ts';

const open = useExplorer(COARSE);
const openWithoutGpu = useExplorer({ webgpu: false, ...COARSE });
const OFFLINE_FILE = process.env.ROUGHCAST_TEST_OFFLINE ?? 'dist/roughcast.html';

/** All but the top, where a film has its readings and a PNG has none. */
const PICTURE = [0, 0.11, 1, 1];
const READINGS = [0, 0, 0.5, 0.11];
/** The share of pixels that an encoder may spoil. */
const LOSS = 0.0005;

/** The page's own PNG of the scene, at the film's size. The 3-D scene's has `keys` pixels of legend under its area. */
async function pictureOf(explorer, area = '.panes', keys = 26) {
  const { page } = explorer;
  await explorer.drawn();
  const density = await page.evaluate(() => devicePixelRatio);
  const size = {
    clientWidth: { value: WIDTH / density },
    clientHeight: { value: (HEIGHT - keys) / density },
  };
  await page.$eval(
    area,
    (own, given) => {
      // The margin has it drawn again.
      Object.defineProperties(own, given.size).style.margin = '1px';
      own.querySelector('canvas').style.fontSize = `${given.em}px`;
    },
    { size, em: snapshotEm(WIDTH, HEIGHT) / density },
  );
  await explorer.drawn();
  const { bytes } = await saveFrom(page.getByRole('button', { name: 'Share' }), 'Screen size');
  return framesOf(scratchFolder({ 'scene.png': bytes })('scene.png'))[0];
}

/** What a recording must leave as it was. */
function pageState(page) {
  return page.evaluate(() => ({
    link: location.hash,
    history: [history.length, history.state],
    words: ['dials', 'split', 'view', 'tour'].map((id) => document.getElementById(id).innerText),
    labels: document.querySelector('.labels').innerHTML,
    leftOver: document.querySelectorAll('dialog, .offstage').length,
  }));
}

/** Destroys the device once `window.doomedFrame` frames have gone to an encoder, or fails at `window.badFrame`. */
function injectFaults() {
  const devices = (window.devices = []);
  const { requestDevice } = GPUAdapter.prototype;
  const { encode } = VideoEncoder.prototype;
  GPUAdapter.prototype.requestDevice = async function (...args) {
    devices.push(await requestDevice.apply(this, args));
    return devices.at(-1);
  };
  VideoEncoder.prototype.encode = function (frame, ...rest) {
    const number = Math.round((frame.timestamp * 30) / 1e6);
    if (number === window.badFrame) throw new Error('The encoder broke.');
    encode.call(this, frame, ...rest);
    if (number + 1 === window.doomedFrame) devices.at(-1).destroy();
  };
}

test('a sweep has its size and frames, begins and ends as the page does, and outlives a lost device', async () => {
  const settings = { size: 64, patches: 8, camera: '-80,35,4,0,0' };
  const heightAt = (roughness) => roughness / mirrorRoughness({ ...DEFAULT_STATE, rmsHeight: 1 });
  const explorer = await open(linkTo({ ...settings, rmsHeight: heightAt(0.5) }), { init: injectFaults });
  const { page } = explorer;
  const smooth = await pictureOf(explorer);
  await page.evaluate((link) => (location.hash = link), linkTo({ ...settings, rmsHeight: heightAt(2) }));
  const rough = await pictureOf(explorer);
  const before = await pageState(page);

  const sweep = { What: 'Roughness sweep', 'From √g': 0.5, 'To √g': 2, Seconds: 0.13 };
  const film = await recordFilm(page, { ...sweep, Format: 'WebM' });
  expect(film).toMatch(/roughcast-sweep-640x360\.webm$/);
  expect(probe(film)).toMatchObject({ codec: 'vp9', width: WIDTH, height: HEIGHT, frames: 4, rate: '30/1' });
  const frames = framesOf(film);
  const gaps = (picture) => frames.map((frame) => difference(frame, picture, PICTURE));
  const [[first, ...later], [last, ...earlier]] = [gaps(smooth), gaps(rough).toReversed()];
  expect(Math.max(first, last)).toBeLessThan(LOSS);
  // So a frame that was late by one, or out of its order, would not have passed.
  expect(Math.min(...later, ...earlier)).toBeGreaterThan(10 * LOSS);
  expect(difference(frames[0], smooth, READINGS)).toBeGreaterThan(0.03);
  // So small a patch has a warning, whose message takes room from the scene.
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect.poll(() => pageState(page)).toEqual(before);

  await page.evaluate(() => (window.doomedFrame = 2));
  const again = await recordFilm(page, { ...sweep, Format: 'MP4' });
  expect(await page.evaluate(() => window.devices.length)).toBe(2);
  expect(probe(again)).toMatchObject({
    codec: 'h264',
    width: WIDTH,
    height: HEIGHT,
    frames: 4,
    rate: '30/1',
  });
  for (const [n, frame] of framesOf(again).entries()) expect(difference(frame, frames[n])).toBeLessThan(LOSS);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect.poll(() => pageState(page)).toEqual(before);
});

test('bad input, a failing encoder and Cancel save nothing, and leave the page and its tour alone', async () => {
  const link = linkTo({ size: 64, patches: 2, step: 4 });
  const explorer = await open(link, { init: injectFaults });
  const { page } = explorer;
  const saved = [];
  page.on('download', (file) => saved.push(file));
  await page.waitForSelector('#tour math');
  await explorer.drawn();
  const before = await pageState(page);

  const dialog = await choose(page, { What: 'Orbit', Seconds: 500 });
  const [start, problem] = [dialog.getByRole('button', { name: 'Record' }), dialog.getByRole('alert')];
  await expect.poll(() => problem.textContent()).toMatch(/Seconds.*from 0\.1 to 120/);
  expect(await start.isDisabled()).toBe(true);

  await dialog.getByLabel('Seconds').fill('100');
  await page.evaluate(() => (window.badFrame = 0));
  await start.click();
  await expect.poll(() => problem.textContent()).toBe('The video could not be made. The encoder broke.');

  await page.evaluate(() => delete window.badFrame);
  await start.click();
  await dialog.getByText(/^Frame \d+ of 3000/).waitFor();
  expect(await dialog.getByRole('progressbar').evaluate(({ position }) => position)).toBeGreaterThan(0);
  expect(await explorer.asksBeforeLeaving()).toBe(true);
  await page.keyboard.press('PageDown');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect.poll(() => pageState(page)).toEqual(before);
  expect(await explorer.asksBeforeLeaving()).toBe(false);
  expect(saved).toEqual([]);
});

test('a browser that cannot encode is told why, and one without H.264 is given WebM', async () => {
  const { page } = await openWithoutGpu(linkTo({ size: 64, patches: 2 }), {
    init: () => {
      const { isConfigSupported } = VideoEncoder;
      VideoEncoder.isConfigSupported = async (config) =>
        config.codec.startsWith('avc') ? { supported: false } : isConfigSupported(config);
    },
  });
  const dialog = await choose(page);
  const [start, problem] = [dialog.getByRole('button', { name: 'Record' }), dialog.getByRole('alert')];
  expect(await dialog.getByLabel('Format').inputValue()).toBe('webm');
  await dialog.getByLabel('Format').selectOption('mp4');
  await expect.poll(() => problem.textContent()).toMatch(/no encoder for MP4 at 640 × 360\. Choose WebM/);
  expect(await start.isDisabled()).toBe(true);
  await page.keyboard.press('Escape');

  await page.evaluate(() => delete window.VideoEncoder);
  await choose(page, { Format: 'WebM' });
  await expect.poll(() => problem.textContent()).toMatch(/lacks WebCodecs/);
  expect(await start.isDisabled()).toBe(true);
});

longTest('the single file records the wave and a tour, offline and without WebGPU', async () => {
  // A short march, which the CPU solves at once.
  const profile = { grazing: 5, correlationLength: 1, spacing: 0.1, rmsHeight: 0.03 };
  const waves = { ...profile, view: 'waves', size: 64, patches: 2, wavePaused: true };
  const explorer = await openWithoutGpu(pathToFileURL(OFFLINE_FILE) + linkTo(waves), { offline: true });
  const { page } = explorer;
  const wave = await pictureOf(explorer, '.air', 0);
  const before = await pageState(page);

  // One whole cycle, in six frames.
  const frames = framesOf(await recordFilm(page, { What: 'Play', Seconds: 0.2 }));
  expect(frames).toHaveLength(6);
  expect(difference(frames[0], wave, PICTURE)).toBeLessThan(LOSS);
  expect(difference(frames[3], wave, PICTURE)).toBeGreaterThan(10 * LOSS);
  await expect.poll(() => pageState(page)).toEqual(before);

  const tour = writeTour([
    { title: 'Hills', caption: '<b>$x$</b>\u0001', state: { size: 64, patches: 2, view: 'density' } },
    { title: 'Wave', caption: '', state: waves },
  ]);
  await page.evaluate((text) => {
    localStorage['roughcast-tour'] = text;
    dispatchEvent(new StorageEvent('storage', { key: 'roughcast-tour' }));
  }, tour);
  const steps = framesOf(await recordFilm(page, { What: 'My tour' }));
  // Each step has 3 s, and a sixteenth for each of its 16 and 4 letters.
  expect(steps).toHaveLength(120 + 98);
  expect(difference(steps[0], steps[119])).toBeLessThan(LOSS);
  const blank = new Uint8Array(WIDTH * HEIGHT).fill(steps[0].at(-1));
  const parts = { picture: [0, 0.1, 0.55, 0.75], chart: [0.6, 0.1, 1, 0.75], caption: [0.21, 0.91, 0.4, 1] };
  for (const [name, box] of Object.entries(parts)) {
    expect(difference(steps[119], blank, box), name).toBeGreaterThan(0.01);
    expect(difference(steps[119], steps[120], box), name).toBeGreaterThan(0.01);
  }
  expect(difference(steps[120], blank, parts.picture)).toBeGreaterThan(0.01);
  expect(difference(steps[120], blank, parts.caption)).toBe(0);
  await expect.poll(() => pageState(page)).toEqual(before);
  expect(readFileSync(OFFLINE_FILE, 'utf8')).toMatch(/## mediabunny - .*\n+Mozilla Public License/);
});
