// A given map on a grid that suits the full wave.
import { linesAlong, type Grid } from '../../physics/math/grid.ts';
import type { Observation } from '../setup/observations.ts';
import { extendedLine } from './facets.ts';
import { fitsFullWave, resolvingCell, solverOf } from './needs.ts';

/** The same extent, in square cells of `step` or just under. */
function inCells(grid: Grid, step: number): Grid {
  const nx = Math.ceil((grid.nx * grid.dx) / step - 1e-9);
  const dx = (grid.nx * grid.dx) / nx;
  return { nx, ny: grid.ny === 1 ? 1 : Math.max(2, Math.round((grid.ny * grid.dy) / dx)), dx, dy: dx };
}

/** Its own where that will do. Otherwise the finest that fits, of a few that all resolve the wave. */
export function mapGridFor(observation: Observation, grid: Grid): Grid {
  if (solverOf(observation) === 'parabolic') return grid;
  const coarsest = resolvingCell(observation);
  const finest = Math.min(grid.dx, grid.ny > 1 ? grid.dy : Infinity);
  const steps = [Math.min(finest, coarsest / 1.5), coarsest / 4, coarsest / 2, coarsest / 1.5, coarsest];
  return (
    steps
      .map((step) => inCells(grid, step))
      .find((own, n) => fitsFullWave(own) && (n === 0 || own.dx > steps[0])) ?? inCells(grid, coarsest)
  );
}

/** Keys's (1981) cubic of the fourth order. */
function cubicWeight(distance: number): number {
  const t = Math.abs(distance);
  if (t < 1) return ((4 / 3) * t - 7 / 3) * t * t + 1;
  if (t < 2) return (((-7 / 12) * t + 3) * t - 59 / 12) * t + 2.5;
  return t < 3 ? (((1 / 12) * t - 2 / 3) * t + 7 / 4) * t - 1.5 : 0;
}

/** Toward a coarser grid the cubic widens, so that ripples too short for it are removed and not aliased. */
function resampledAlong(values: Float64Array, from: Grid, to: Grid, axis: 'x' | 'y'): Float64Array {
  const [source, target] = [linesAlong(axis, from), linesAlong(axis, to)];
  if (source.length === 1) return values;
  const ratio = to[`d${axis}`] / from[`d${axis}`];
  const [result, width] = [new Float64Array(to.nx * to.ny), Math.max(1, ratio)];
  for (let line = 0; line < source.count; line++) {
    const at = extendedLine(values, line * source.gap, source.stride, source.length);
    for (let n = 0; n < target.length; n++) {
      const centre = (n - (target.length - 1) / 2) * ratio + (source.length - 1) / 2;
      let [sum, total] = [0, 0];
      for (let i = Math.ceil(centre - 3 * width); i < centre + 3 * width; i++) {
        const weight = cubicWeight((i - centre) / width);
        sum += weight * at(i);
        total += weight;
      }
      result[line * target.gap + n * target.stride] = sum / total;
    }
  }
  return result;
}

export function resampled(heights: Float64Array, from: Grid, to: Grid): Float64Array {
  if (from === to) return heights;
  const halfway = { ...from, nx: to.nx, dx: to.dx };
  return resampledAlong(resampledAlong(heights, from, halfway, 'x'), halfway, to, 'y');
}
