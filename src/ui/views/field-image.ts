// Fields as pictures. They are data URLs, so that an exported SVG carries them.
import { clamp, linspace } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import { svg } from '../../charts/paper.ts';
import type { Samples } from '../../physics/surface/zero-line.ts';
import { colourAt, type ColourMap } from '../../render/colour-maps.ts';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const LEVELS = 256;
const paletteOf = memoized((map: ColourMap) =>
  linspace(map.from, map.to, LEVELS).map((value) => [...colourAt(map, value), 255]),
);

/** Seen from above: the first row is at the bottom. */
export function pictureOf({ nx, ny, values }: Samples, map: ColourMap): string {
  const palette = paletteOf(map);
  const pixels = new ImageData(nx, ny);
  values.forEach((value, n) => {
    const level = Math.round((LEVELS - 1) * clamp((value - map.from) / (map.to - map.from), 0, 1));
    pixels.data.set(palette[level], 4 * ((ny - 1 - Math.floor(n / nx)) * nx + (n % nx)));
  });
  const canvas = Object.assign(document.createElement('canvas'), { width: nx, height: ny });
  // This keeps the canvas off the GPU, where encoding would wait for the simulations.
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(pixels, 0, 0);
  return canvas.toDataURL();
}

export const colourBarOf = memoized((map: ColourMap) =>
  pictureOf({ nx: 64, ny: 1, values: Float64Array.from(linspace(map.from, map.to, 64)) }, map),
);

export function image(href: string, box: Box): SVGImageElement {
  return svg('image', { href, ...box, preserveAspectRatio: 'none' });
}
