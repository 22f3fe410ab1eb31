// What the plan needs of the back end.
import type { FieldWindow } from '../../../backend/operations.ts';
import { zeroLine, type Place, type Samples, type Segment } from '../../../physics/surface/zero-line.ts';
import { COLOUR_MAPS } from '../../../render/colour-maps.ts';
import {
  baseWindow,
  measureBaseDistances,
  type BaseDistances,
} from '../../../study/figures/base-distances.ts';
import { planStatistics } from '../../../study/statistics/plan.ts';
import type { State } from '../../state/state.ts';
import { withShare } from '../../work/jobs.ts';
import type { Job } from '../../work/lab.ts';
import { shownPatch } from '../../work/shown-patch.ts';
import { pictureOf } from '../field-image.ts';
import { statisticsOptions } from '../measured.ts';

type Extreme = { place: Place; height: number };

/** Places are in the window's samples, and heights in units of σ. */
export interface PlanMap {
  heights: Samples;
  /** Metres from one of these samples to the next. */
  step: number;
  /** The part that is drawn. The rest is there so that a point by its edge finds its true Q. */
  corner: Place;
  span: Place;
  href: string;
  zeroLine: Segment[];
  /** Hilltops and valley floors, the highest first. */
  extremes: Extreme[];
}

/** Twice as wide as the map. */
export function planWindow(state: State): FieldWindow {
  return baseWindow(shownPatch(state).surface);
}

/** Samples that stand out from all others within a twenty-fourth of the map's width. */
function extremesOf({ nx, values }: Samples, [left, bottom]: Place, [width, height]: Place): Extreme[] {
  const reach = Math.ceil(width / 24);
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, n) => n - reach);
  const found: Extreme[] = [];
  for (let j = bottom + reach; j <= bottom + height - reach; j++) {
    for (let i = left + reach; i <= left + width - reach; i++) {
      const own = values[j * nx + i];
      if (Math.abs(own) < 0.5) continue;
      if (offsets.every((dj) => offsets.every((di) => values[(j + dj) * nx + i + di] / own <= 1)))
        found.push({ place: [i, j], height: own });
    }
  }
  return found.toSorted((a, b) => b.height - a.height);
}

export function planMapJob(state: State): Job<PlanMap> {
  const patch = shownPatch(state).patches;
  const window = planWindow(state);
  const step = window.stride * state.spacing;
  return {
    slot: 'plan',
    inputs: [patch, window, step],
    async run(backend) {
      const heights = { ...window, values: await backend.run('window', patch, { field: 'height', window }) };
      const span: Place = [window.nx / 2, window.ny / 4];
      const corner: Place = [window.nx / 4, (3 * window.ny) / 8];
      const [nx, ny] = span;
      // Each pixel covers a cell, so it takes the mean of the cell's corners.
      const cell = [0, 1, window.nx, window.nx + 1];
      const values = new Float32Array(nx * ny).map((_, n) => {
        const first = (corner[1] + Math.floor(n / nx)) * window.nx + corner[0] + (n % nx);
        return cell.reduce((sum, offset) => sum + heights.values[first + offset], 0) / 4;
      });
      return {
        heights,
        step,
        corner,
        span,
        href: pictureOf({ nx, ny, values }, COLOUR_MAPS.height),
        zeroLine: zeroLine(heights, corner, [corner[0] + nx, corner[1] + ny]),
        extremes: extremesOf(heights, corner, span),
      };
    },
  };
}

export function baseDistancesJob(state: State): Job<BaseDistances | null> {
  const { patches, surface } = planStatistics(statisticsOptions(state, 'bases'));
  return {
    slot: 'base distances',
    inputs: [patches, surface.grid, baseWindow(surface)],
    run: (backend, turn) => withShare(measureBaseDistances(backend, patches, surface), patches.count, turn),
  };
}
