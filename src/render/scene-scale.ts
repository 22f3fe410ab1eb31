// How a grid lies in the scene, where its longer side runs from −1 to 1.
import type { Grid } from '../physics/math/grid.ts';

/** The tangents of half the view, across and up, that must stay in frame whatever the canvas's shape. */
export const HALF_VIEW = { across: 0.36, up: 0.215 };

/** Metres in one unit of the scene. */
export function sceneUnit({ nx, ny, dx, dy }: Grid): number {
  return Math.max((nx - 1) * dx, (ny - 1) * dy) / 2;
}

/** Half the patch's width and depth. */
export function halfExtent(grid: Grid): [number, number] {
  const twoUnits = 2 * sceneUnit(grid);
  return [((grid.nx - 1) * grid.dx) / twoUnits, ((grid.ny - 1) * grid.dy) / twoUnits];
}

/** A facet's shorter side. */
export function facetWidth(grid: Grid): number {
  return Math.min(grid.dx, grid.dy) / sceneUnit(grid);
}

/** The camera's distance at which at least this many facets fit across the view. */
export function distanceFor(facets: number, grid: Grid): number {
  return (facets * facetWidth(grid)) / (2 * HALF_VIEW.across);
}
