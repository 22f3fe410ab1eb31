import { expect, test } from 'vitest';
import { COLOUR_MAPS } from '../../src/render/colour-maps.ts';
import { readLink } from '../../src/ui/state/link.ts';
import { shownPatch } from '../../src/ui/work/shown-patch.ts';
import { cpu } from '../support/backends.ts';
import { COARSE, linkTo, useExplorer } from './explorer.ts';
import { expectFacets, pixelOf, poseOver, readScene } from './facets.ts';

const open = useExplorer();
const openWithoutGpu = useExplorer({ webgpu: false });
const GRID = { nx: 512, ny: 512 };

async function fieldOf(settings, field) {
  const values = await cpu.run('samples', shownPatch(readLink(linkTo(settings))).patches, { field });
  return Object.assign((i, j) => values[j * GRID.nx + i], { values });
}

test('WebGL shows single facets too, each at its height and in the colour of another field', async () => {
  const middle = [77, 401];
  const settings = {
    size: 512,
    patches: 2,
    view: 'density',
    correlationLength: 0.06,
    exaggeration: 2,
    colour: 'b',
  };
  const explorer = await openWithoutGpu(linkTo({ ...settings, camera: poseOver(GRID, middle) }));
  const [drawn, value] = [await fieldOf(settings, 'height'), await fieldOf(settings, 'b')];
  expectFacets(await readScene(explorer), { grid: GRID, middle, drawn, value, colours: COLOUR_MAPS.b });
});

test('a map too long for a texture shows its single facets', async () => {
  const [grid, middle] = [{ nx: 9000, ny: 24 }, [8111, 12]];
  // Whole waves each way, so that there is no plane to take off, and an rms height of 1.
  const wave = (n, side, count) => Math.cos((2 * Math.PI * count * (n + 0.5)) / side);
  const height = (i, j) => 2 * wave(i, grid.nx, 700) * wave(j, grid.ny, 2);
  const row = (j) => Array.from({ length: grid.nx }, (_, i) => height(i, j).toFixed(4)).join(' ');
  const rows = Array.from({ length: grid.ny }, (_, j) => row(j));
  const text = `ncols ${grid.nx}\nnrows ${grid.ny}\nxllcorner 0\nyllcorner 0\ncellsize 1\n${rows.toReversed().join('\n')}`;
  const explorer = await open(linkTo({ size: 64, patches: 2, view: 'file', camera: poseOver(grid, middle) }));
  const { page } = explorer;
  await page.setInputFiles('#view [type=file]', {
    name: 'strip.asc',
    mimeType: 'text/plain',
    buffer: Buffer.from(text),
  });
  await page.waitForSelector('.close-up:has-text("of 9000 facets")');
  const scene = await readScene(explorer);
  const exaggeration = Number(/×([\d.]+)/.exec(await page.textContent('.keys'))[1]);
  const drawn = (i, j) => exaggeration * height(i, j);
  expectFacets(scene, { grid, middle, drawn, value: height, colours: COLOUR_MAPS.height });
});

test('the camera follows the ground up a tall hill, and stays above it', async () => {
  // An rms height is drawn 20 facets tall.
  const settings = {
    size: 512,
    patches: 2,
    view: 'density',
    model: 'normal',
    correlationLength: 1.2,
    exaggeration: 40,
  };
  const height = await fieldOf(settings, 'height');
  const peak = height.values.indexOf(height.values.reduce((most, value) => Math.max(most, value)));
  const middle = [peak % GRID.nx, Math.floor(peak / GRID.nx)];
  const [, , distance, x, y] = poseOver(GRID, middle);
  const explorer = await open(linkTo({ ...settings, camera: poseOver(GRID, middle) }));
  const drawn = (i, j) => 20 * (height(i, j) - height(...middle)) + 45 * (0.12 + distance);
  expectFacets(await readScene(explorer), {
    grid: GRID,
    middle,
    drawn,
    value: height,
    colours: COLOUR_MAPS.height,
  });

  // From inside the summit, the ground would hide the sky.
  const inward = 1 - 0.5 / Math.hypot(x, y);
  const camera = [(Math.atan2(y, x) * 180) / Math.PI, 1, 0.5, inward * x, inward * y];
  const skyAt = async (pose) => {
    await explorer.page.evaluate((hash) => (location.hash = hash), linkTo({ ...settings, camera: pose }));
    const { at, width, height: rows } = await readScene(explorer);
    return [12, rows - 2].map((row) => String(at(width >> 1, row)) === '255,0,255');
  };
  expect(await skyAt(camera)).toEqual([true, false]);
  // So it would from the summit's foot, with the hill in the way.
  const beyond = 1 - 0.35 / Math.hypot(x, y);
  expect(await skyAt([camera[0], 1, 0.5, beyond * x, beyond * y])).toEqual([true, false]);
});

test('the wheel and a pinch zoom towards the pointer, panning ends at the edge, and 0 brings all back', async () => {
  const explorer = await open(linkTo({ patches: 2, size: 64, compare: 'normal' }), {
    ...COARSE,
    hasTouch: true,
  });
  const { page } = explorer;
  await explorer.drawn();
  const pose = () => readLink(new URL(page.url()).hash).camera;
  const after = async (gesture) => {
    const before = pose();
    await gesture();
    // The address follows a gesture at its end, and a click ends it.
    await page.locator('#engine').click();
    expect(pose()).not.toEqual(before);
    return pose();
  };
  const box = await page.locator('.pane').last().boundingBox();
  const point = [0.5, -0.4, 0];
  const placeIn = (camera) => pixelOf(point, camera, box).map((along, n) => along + [box.x, box.y][n]);
  const [x, y] = placeIn(pose());
  const expectInPlace = (camera, pixels) => {
    const [across, down] = placeIn(camera);
    expect(Math.hypot(across - x, down - y)).toBeLessThan(pixels);
  };

  const wheeled = await after(() => page.mouse.move(x, y).then(() => page.mouse.wheel(0, -100)));
  expect(wheeled[2]).toBeLessThan(3.7);
  expectInPlace(wheeled, 2);

  const device = await page.context().newCDPSession(page);
  const touch = (type, ...gaps) =>
    device.send('Input.dispatchTouchEvent', { type, touchPoints: gaps.map((gap) => ({ x: x + gap, y })) });
  const pinched = await after(async () => {
    await touch('touchStart', -30, 30);
    for (const gap of [36, 42, 48, 54, 60]) await touch('touchMove', -gap, gap);
    await touch('touchEnd');
  });
  expect(pinched[2]).toBeCloseTo(wheeled[2] / 2, 1);
  // The fingers move in turn, so their middle wavers by 3 pixels.
  expectInPlace(pinched, 6);

  const dragged = await after(async () => {
    await page.mouse.move(x, y);
    await page.mouse.down({ button: 'right' });
    await page.mouse.move(x - 3000, y, { steps: 2 });
    await page.mouse.up({ button: 'right' });
  });
  expect(dragged.slice(0, 4)).toEqual([...pinched.slice(0, 3), 1]);
  const keyed = await after(() => page.locator('.panes').press('ArrowLeft'));
  expect(keyed[3]).toBeLessThan(1);
  expect(await after(() => page.locator('.panes').press('0'))).toEqual([-109, 27, 4.35, 0, 0]);
  await expect.poll(() => page.isVisible('.close-up')).toBe(false);
});

test("at no width does the scale bar's length change the height that is left for the scene", async () => {
  const { page } = await open(linkTo({ size: 64, patches: 2 }));
  const changes = await page.locator('.keys').evaluate((keys) => {
    const heightWith = (width, length) => {
      keys.style.width = `${width}px`;
      keys.querySelector('.bar').style.width = `${length}px`;
      return keys.offsetHeight;
    };
    const widths = Array.from({ length: 60 }, (_, n) => 360 + 8 * n);
    return widths.filter((width) => heightWith(width, 36) !== heightWith(width, 90));
  });
  expect(changes).toEqual([]);
});
