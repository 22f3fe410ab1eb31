// How the variance of a grid of heights is shared among its wavenumbers.
import FFT from 'fft.js';
import { nextPowerOfTwo, signedIndex, TAU } from '../../base/numbers.ts';
import type { Grid, GridSize } from '../../physics/math/grid.ts';
import { fillVoids } from './fill-voids.ts';

/** A longer side is taken in blocks, since one transform of 2²⁴ samples would need 2 GB. */
const LONGEST_BLOCK = 2 ** 20;
/** A map does not wrap, and the step would leak into short waves. So each end fades out, over this many hills at most. */
const TAPER = { hills: 2, least: 8, share: 0.125 };

/** Half the plane of wavenumbers, κx ≥ 0. Each cell also holds the variance of its mirror image. */
export interface Periodogram {
  /** The wavenumber from one cell to the next, or 0 along a side of one sample. */
  stepX: number;
  stepY: number;
  /** The wavenumber of the longest wave that fits, and the largest of any cell. */
  lowest: number;
  highest: number;
  each: (visit: (x: number, y: number, variance: number) => void) => void;
}

function taperOf(count: number, lag: number | null): Float64Array {
  // No wider than it must be, since the samples under it count for less.
  const width = Math.min(TAPER.share * count, Math.max(TAPER.least, TAPER.hills * (lag ?? count)));
  return new Float64Array(count).map((_, n) => {
    const depth = (Math.min(n, count - 1 - n) + 0.5) / width;
    return depth < 1 ? Math.sin((Math.PI / 2) * depth) ** 2 : 1;
  });
}

function transformOf(length: number): (line: Float64Array) => Float64Array {
  if (length === 1) return (line) => line;
  const [fft, output] = [new FFT(length), new Float64Array(2 * length)];
  return (line) => {
    fft.transform(output, line);
    return output;
  };
}

/** The wavenumbers of a grid, with the variance that `varianceAt` gives the cell at each signed index. */
export function cellsOf(
  { nx, ny, dx, dy }: Grid,
  varianceAt: (mx: number, my: number) => number,
  span: GridSize = { nx, ny },
): Periodogram {
  const [stepX, stepY] = [nx > 1 ? TAU / (nx * dx) : 0, ny > 1 ? TAU / (ny * dy) : 0];
  return {
    stepX,
    stepY,
    lowest: TAU / Math.max(nx > 1 ? span.nx * dx : 0, ny > 1 ? span.ny * dy : 0),
    highest: Math.hypot(stepX * nx, stepY * ny) / 2,
    each: (visit) => {
      for (let mx = 0; mx <= nx / 2; mx++) {
        const images = mx === 0 || 2 * mx === nx ? 1 : 2;
        for (let j = 0; j < ny; j++) {
          const my = signedIndex(j, ny);
          visit(mx * stepX, my * stepY, images * varianceAt(mx, my));
        }
      }
    },
  };
}

/** A map comes with its correlation `lags`, and its variances add up to 1. A generated patch wraps, and has none. */
export function periodogram(
  map: Grid & { heights: ArrayLike<number> },
  lags?: Record<'x' | 'y', number | null>,
): Periodogram {
  const wraps = !lags;
  const heights = new Float32Array(map.heights);
  if (!wraps) fillVoids(heights, map);
  const [blocksX, blocksY] = [map.nx, map.ny].map((side) => Math.ceil(side / LONGEST_BLOCK));
  const span = { nx: Math.floor(map.nx / blocksX), ny: Math.floor(map.ny / blocksY) };
  const [nx, ny] = [nextPowerOfTwo(span.nx), nextPowerOfTwo(span.ny)];
  const [taperX, taperY] = lags
    ? [taperOf(span.nx, lags.x), taperOf(span.ny, lags.y)]
    : [nx, ny].map((side) => new Float64Array(side).fill(1));
  const [alongX, alongY] = [transformOf(nx), transformOf(ny)];
  const [row, column] = [new Float64Array(2 * nx), new Float64Array(2 * ny)];
  const columns = Math.floor(nx / 2) + 1;
  const [halfway, power] = [new Float32Array(2 * columns * span.ny), new Float32Array(columns * ny)];
  for (let block = 0; block < blocksX * blocksY; block++) {
    const corner = Math.floor(block / blocksX) * span.ny * map.nx + (block % blocksX) * span.nx;
    for (let j = 0; j < span.ny; j++) {
      for (let i = 0; i < span.nx; i++) row[2 * i] = heights[corner + j * map.nx + i] * taperX[i] * taperY[j];
      halfway.set(alongX(row).subarray(0, 2 * columns), 2 * columns * j);
    }
    for (let mx = 0; mx < columns; mx++) {
      for (let j = 0; j < span.ny; j++) {
        column[2 * j] = halfway[2 * (j * columns + mx)];
        column[2 * j + 1] = halfway[2 * (j * columns + mx) + 1];
      }
      const waves = alongY(column);
      for (let j = 0; j < ny; j++) power[mx * ny + j] += waves[2 * j] ** 2 + waves[2 * j + 1] ** 2;
    }
  }
  return cellsFrom(power, { ...map, nx, ny }, span, wraps);
}

/** Apart from the transform, so that the result keeps none of its arrays alive. */
function cellsFrom(power: Float32Array, grid: Grid, span: GridSize, wraps: boolean): Periodogram {
  const { nx, ny } = grid;
  const scaled = (total: number): Periodogram =>
    cellsOf(grid, (mx, my) => power[mx * ny + (my & (ny - 1))] / total, span);
  return scaled(wraps ? (nx * ny) ** 2 : totalOf(scaled(1)));
}

export function totalOf(cells: Periodogram): number {
  let total = 0;
  cells.each((_x, _y, variance) => (total += variance));
  return total;
}
