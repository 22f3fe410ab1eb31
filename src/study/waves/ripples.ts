// Off the mirror direction, a rough surface scatters by one ripple, Bragg's. A solver's grid must draw it well.
import type { Grid } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import type { Observation } from '../setup/observations.ts';
import { lateralTurns } from '../validity/checks.ts';
import { braggLength } from '../validity/sum-needs.ts';
import { wallsOf } from '../setup/walls.ts';

type View = Omit<Observation, 'method'>;

/**
 * The samples that it is given, and the fewest that will do. With the fewest, the march's straight pieces dim it by
 * about 1 dB, and so do the full wave's differences, on a wall whose equation leans on the slopes.
 */
const SAMPLES = { march: [8, 5], fullWave: [5, 4] };

/** From a ladder, so that neighbouring receivers share a solve. */
function spacingFor(geometry: Geometry, samples: number): number {
  const { wavelength } = geometry;
  return wavelength * 2 ** (Math.floor(2 * Math.log2(braggLength(geometry) / samples / wavelength)) / 2);
}

function leansOnSlopes(view: View, isProfile: boolean): boolean {
  const { boundary } = view;
  if (boundary.kind === 'electromagnetic' && isProfile) return boundary.channel !== 'hh';
  return wallsOf(view, isProfile).some(({ kind }) => kind !== 'soft');
}

export function marchedRippleSpacing(geometry: Geometry): number {
  return spacingFor(geometry, SAMPLES.march[0]);
}

export function marchesRipples(grid: Grid, geometry: Geometry): boolean {
  return lateralTurns(geometry, grid) * SAMPLES.march[1] <= 1;
}

export function solvedRippleSpacing(view: View, isProfile: boolean): number {
  return leansOnSlopes(view, isProfile) ? spacingFor(view.geometry, SAMPLES.fullWave[0]) : Infinity;
}

export function solvesRipples(grid: Grid, view: View): boolean {
  return !leansOnSlopes(view, grid.ny === 1) || lateralTurns(view.geometry, grid) * SAMPLES.fullWave[1] <= 1;
}
