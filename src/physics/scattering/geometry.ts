// z is up, x lies in the plane of incidence, and the source is on the −x side. Angles are in degrees.
import { radians, TAU } from '../../base/numbers.ts';
import type { Grid } from '../math/grid.ts';

export interface Geometry {
  wavelength: number;
  grazing: number;
  receiverGrazing: number;
  azimuth: number;
}

export interface Vector {
  x: number;
  y: number;
  z: number;
}

export function specularGeometry(wave: Pick<Geometry, 'wavelength' | 'grazing'>): Geometry {
  const { wavelength, grazing } = wave;
  return { wavelength, grazing, receiverGrazing: grazing, azimuth: 0 };
}

export function isMirror({ grazing, receiverGrazing, azimuth }: Omit<Geometry, 'wavelength'>): boolean {
  return receiverGrazing === grazing && azimuth === 0;
}

export function steeperGrazing({ grazing, receiverGrazing }: Geometry): number {
  return Math.max(grazing, receiverGrazing);
}

export function isBackscatter({ grazing, receiverGrazing, azimuth }: Geometry): boolean {
  return receiverGrazing === grazing && (Math.abs(azimuth) === 180 || grazing === 90);
}

export function towardSource({ grazing }: Pick<Geometry, 'grazing'>): Vector {
  return { x: -Math.cos(radians(grazing)), y: 0, z: Math.sin(radians(grazing)) };
}

export function towardReceiver(direction: Pick<Geometry, 'receiverGrazing' | 'azimuth'>): Vector {
  const { receiverGrazing, azimuth } = direction;
  const level = Math.cos(radians(receiverGrazing));
  return {
    x: level * Math.cos(radians(azimuth)),
    y: level * Math.sin(radians(azimuth)),
    z: Math.sin(radians(receiverGrazing)),
  };
}

/** v, in radians per metre. */
function scatteringVector(geometry: Geometry): Vector {
  const k = TAU / geometry.wavelength;
  const [source, receiver] = [towardSource(geometry), towardReceiver(geometry)];
  return { x: k * (source.x + receiver.x), y: k * receiver.y, z: k * (source.z + receiver.z) };
}

/** √g = vz·σ (Eq 4). */
export function roughnessOf(geometry: Geometry, rmsHeight: number): number {
  return scatteringVector(geometry).z * rmsHeight;
}

/**
 * One facet's phase term is e^{−2πi·(turnsX·i′ + turnsY·j′ + turnsZ·h)}, where i′ and j′ count samples from
 * the patch's centre and h is in the surface's own height unit. No length reaches f32, so any scale works.
 */
export interface PhaseTerm {
  turnsX: number;
  turnsY: number;
  turnsZ: number;
  /** Present when an antenna is at a finite range. It bends the phase and weights the facets. */
  near?: NearGeometry;
}

/** Lengths are in wavelengths. */
export interface NearGeometry {
  /** Unit vectors from the patch's centre. */
  source: Vector;
  receiver: Vector;
  /** One over each range. */
  sourceCurvature: number;
  receiverCurvature: number;
  beamFalloff: number;
  /** One sample along x and y, and one unit of height. */
  scale: Vector;
}

export function phaseTerm(geometry: Geometry, grid: Grid, heightUnit: number): PhaseTerm {
  const v = scatteringVector(geometry);
  return { turnsX: (v.x * grid.dx) / TAU, turnsY: (v.y * grid.dy) / TAU, turnsZ: (v.z * heightUnit) / TAU };
}

/** The turns that the flat patch's phase makes from one sample to the next. Past a half, the grid shows a ghost. */
export function lateralTurns(geometry: Geometry, grid: Grid): number {
  const { turnsX, turnsY } = phaseTerm(geometry, grid, 0);
  return Math.max(Math.abs(turnsX), grid.ny > 1 ? Math.abs(turnsY) : 0);
}

/** On it, turns a sample are turns a metre. */
export const METRE_GRID: Grid = { nx: 2, ny: 2, dx: 1, dy: 1 };

/** The wavelength of the ripples that scatter this way. It is infinite in the mirror direction. */
export function braggLength(geometry: Geometry): number {
  return 1 / lateralTurns(geometry, METRE_GRID);
}
