// Finds single facets in a picture of the scene, from the heights alone.
import { decode } from 'fast-png';
import { Color, PerspectiveCamera, SRGBColorSpace, Vector3 } from 'three';
import { expect } from 'vitest';
import { colourAt } from '../../src/render/colour-maps.ts';

/** Levels of 255: the colour ramp, the frame buffer and this file each round once. */
const COLOUR_TOLERANCE = 3;
/** Facets each way from the one in the middle. */
const SPREAD = 9;
/** From a facet's centre, in facets. Near its edges, a wrong height would show a neighbour instead. */
// oxfmt-ignore
const PROBES = [[0, 0], [0.3, 0], [-0.3, 0], [0, 0.3], [0, -0.3]];
const LAMP = new Vector3(-0.75, 0.3, 0.59);

/** Run in the page: `window.vertices` is then the size of the largest mesh drawn since it was last cleared. */
export function countVertices() {
  const { drawIndexed } = GPURenderPassEncoder.prototype;
  GPURenderPassEncoder.prototype.drawIndexed = function (count, ...rest) {
    window.vertices = Math.max(window.vertices ?? 0, count);
    drawIndexed.call(this, count, ...rest);
  };
}

/** A camera that looks steeply down on facet (i, j) of a grid of square cells, with 32 of them across its view. */
export function poseOver({ nx, ny }, [i, j]) {
  const cell = 2 / (Math.max(nx, ny) - 1);
  return [-109, 65, 45 * cell, (i - (nx - 1) / 2) * cell, (j - (ny - 1) / 2) * cell];
}

/** The scene's canvas, as its size and a function from a pixel to its red, green and blue. */
export async function readScene(explorer) {
  await explorer.drawn();
  const style = '#stage { background: #f0f !important; .close-up, .labels, .antenna, .dial { opacity: 0 } }';
  const png = await explorer.page.locator('.pane:visible canvas').screenshot({ style });
  const { width, height, data } = decode(png);
  const channels = data.length / (width * height);
  const at = (x, y) => [...data.subarray(channels * (y * width + x)).subarray(0, 3)];
  return { width, height, at };
}

function cameraAt([bearing, elevation, distance, x, y], aspect) {
  const [turn, tilt] = [bearing, elevation].map((angle) => (angle * Math.PI) / 180);
  const fov = (360 / Math.PI) * Math.atan(Math.max(0.215, 0.36 / aspect));
  const camera = new PerspectiveCamera(fov, aspect, distance / 100, 40);
  camera.up.set(0, 0, 1);
  camera.position
    .set(Math.cos(tilt) * Math.cos(turn), Math.cos(tilt) * Math.sin(turn), Math.sin(tilt))
    .multiplyScalar(distance)
    .add(new Vector3(x, y, 0));
  camera.lookAt(x, y, 0);
  camera.setViewOffset(aspect, 1, 0, -0.05, aspect, 1);
  camera.updateMatrixWorld();
  return camera;
}

/** Where a point of the scene falls, in pixels. */
export function pixelOf(point, pose, { width, height }) {
  const { x, y } = new Vector3(...point).project(cameraAt(pose, width / height));
  return [((x + 1) / 2) * width, ((1 - y) / 2) * height];
}

/** The light of surface-material.ts on a facet, whose slope is that of its eight neighbours. */
function litColour(colour, drawn, i, j, toEye) {
  const slope = (di, dj) =>
    [1 / 16, 6 / 16, 1 / 16].reduce(
      (sum, weight, n) =>
        sum +
        weight *
          (drawn(i + di + dj * (n - 1), j + dj + di * (n - 1)) -
            drawn(i - di + dj * (n - 1), j - dj + di * (n - 1))),
      0,
    );
  const normal = new Vector3(-slope(1, 0), -slope(0, 1), 1).normalize();
  const gloss = 0.12 * Math.max(0, normal.dot(toEye.normalize().add(LAMP).normalize())) ** 60;
  const hex = new Color()
    .setRGB(...colour.map((level) => level / 255), SRGBColorSpace)
    .multiplyScalar(1.15 * Math.max(0, normal.dot(LAMP)) + 0.28 * normal.z)
    .addScalar(gloss)
    .getHex();
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

/**
 * How far the colours found are from those of the facets round `middle`, in rising order. `drawn` gives a facet's
 * height in facets' widths, and `value` what it is coloured by. The camera is that of `poseOver`.
 */
function facetErrors(scene, { grid, middle, drawn, value, colours }) {
  const pose = poseOver(grid, middle);
  const cell = 2 / (Math.max(grid.nx, grid.ny) - 1);
  const eye = cameraAt(pose, 1).position;
  const errors = [];
  for (let j = middle[1] - SPREAD; j <= middle[1] + SPREAD; j++) {
    for (let i = middle[0] - SPREAD; i <= middle[0] + SPREAD; i++) {
      for (const [x, y] of PROBES) {
        const rise = drawn(i + Math.sign(x), j + Math.sign(y)) - drawn(i, j);
        const pointAt = (share) => [
          pose[3] + (i + share * x - middle[0]) * cell,
          pose[4] + (j + share * y - middle[1]) * cell,
          (drawn(i, j) + share * Math.abs(x + y) * rise) * cell,
        ];
        const point = pointAt(1);
        const [place, edge] = [point, pointAt(0.5 / 0.3)].map((each) => pixelOf(each, pose, scene));
        const [column, row] = place.map(Math.floor);
        // On a slope that faces away, the line between two tiles may come too near.
        const isOnSeam = x + y !== 0 && Math.hypot(place[0] - edge[0], place[1] - edge[1]) < 3;
        if (isOnSeam || row < 8 || row >= scene.height) continue;
        const wanted = litColour(
          colourAt(colours, value(i, j)),
          drawn,
          i,
          j,
          eye.clone().sub(new Vector3(...point)),
        );
        errors.push(Math.max(...scene.at(column, row).map((level, n) => Math.abs(level - wanted[n]))));
      }
    }
  }
  return errors.toSorted((a, b) => a - b);
}

export function expectFacets(scene, surface) {
  const errors = facetErrors(scene, surface);
  expect(errors.length).toBeGreaterThan(1000);
  expect(errors.at(-1)).toBeLessThanOrEqual(COLOUR_TOLERANCE);
}
