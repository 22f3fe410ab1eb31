// What each exact method needs of a grid and a wall. Lengths are in metres.
import { InputError, type Phrase } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { brief, counted, radians, squaredMagnitude } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import type { MethodName, SOLVER_NAMES } from '../../parameters/groups/material.ts';
import { eachValue, type Sweep } from '../../parameters/sweeps.ts';
import type { Boundary } from '../../physics/material/boundary.ts';
import type { Grid, GridSize, PerAxis } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import type { Observation } from '../setup/observations.ts';
import { SLACK } from '../validity/grid-needs.ts';

export type SolverName = (typeof SOLVER_NAMES)[number];

type View = Omit<Observation, 'method'>;

/** In degrees. Below it a profile for the full wave is long, and the march is accurate. */
export const MARCH_BELOW = 10;
/** In degrees. Past it the parabolic equation is not worth a warning. */
const STEEPEST_MARCH = 30;
/** In wavelengths. On a coarser grid the full wave has no meaning. */
const COARSEST_CELL = 0.4;

export function isExact(method: MethodName | 'auto' | null | undefined): method is SolverName {
  return method === 'full-wave' || method === 'parabolic';
}

/** With `waveField`, Kirchhoff's field comes from the solver that suits the angle. */
export function solverOf({ method, geometry }: Observation): SolverName {
  return isExact(method) ? method : geometry.grazing < MARCH_BELOW ? 'parabolic' : 'full-wave';
}

export function needsSolver(parameters: Sweep): boolean {
  return (
    parameters.waveField === true || eachValue(parameters, 'method').some(({ method }) => isExact(method))
  );
}

/** The same parameters, with the Gaussian beam where a solver needs it. */
export function withBeam(parameters: Sweep): Sweep {
  if (!needsSolver(parameters)) return parameters;
  const refusal = [
    parameters.illumination === 'uniform' &&
      'An exact wave always comes as a Gaussian beam. Drop --illumination uniform.',
    parameters.hemisphere &&
      'The exact methods give no --hemisphere. List directions with --receiver-grazing and --azimuth; full-wave also gives the power in the whole sky.',
    (parameters.sourceRange || parameters.receiverRange) &&
      'The exact wave is for the far field. Drop the ranges.',
  ].find(Boolean);
  if (refusal) throw new InputError(refusal);
  return { ...parameters, illumination: 'gaussian' };
}

/** The least sides of a patch whose beam fits under the horizon. */
export function beamSides({ wavelength, grazing }: Geometry): PerAxis {
  return {
    x: (2.4 * wavelength) / Math.sin(radians(grazing / 2)) ** 2,
    y: (4.8 * wavelength) / Math.sin(radians(grazing)),
  };
}

/** The share of those sides that a grid has. */
export function beamFit({ nx, ny, dx, dy }: Grid, geometry: Geometry): number {
  const { x, y } = beamSides(geometry);
  return Math.min((nx * dx) / x, ny > 1 ? (ny * dy) / y : Infinity);
}

/** The coarsest cell that keeps the full wave to about 10⁻³. A lossy wall's h needs half that of the others. */
export function resolvingCell({ geometry, boundary }: View): number {
  const isLossyH = boundary.kind === 'electromagnetic' && boundary.permittivity && boundary.channel !== 'vv';
  return geometry.wavelength / (isLossyH ? 8 : 4);
}

export function leavesPlane({ geometry, boundary }: View): boolean {
  return (
    geometry.azimuth % 180 !== 0 ||
    (boundary.kind === 'electromagnetic' && ['hv', 'vh'].includes(boundary.channel))
  );
}

export function fitsFullWave({ nx, ny }: GridSize): boolean {
  return nx * ny <= (ny === 1 ? LIMITS.fullWaveProfile : LIMITS.fullWaveSurface);
}

/** Cells are judged along a slope of twice the rms, where they may be a little longer. */
export function resolvesWave({ dx }: Grid, view: View, slope: number): boolean {
  return SLACK * dx * Math.max(1, Math.hypot(1, 2 * slope) / 1.3) <= resolvingCell(view);
}

export function hasWeakContrast(boundary: Boundary): boolean {
  return (
    boundary.kind === 'electromagnetic' &&
    !!boundary.permittivity &&
    squaredMagnitude(boundary.permittivity) < 8 ** 2
  );
}

/** `cause` is for a row that is left out of a sweep, and `cure` is added if the whole run is refused. */
export interface Refusal {
  cause: string;
  cure: Phrase;
}

export function wallRefusal(observation: Observation, isProfile: boolean): Refusal | false {
  const { boundary, geometry } = observation;
  const isConductor = boundary.kind === 'electromagnetic' && !boundary.permittivity;
  if (solverOf(observation) === 'parabolic') {
    if (!isProfile || leavesPlane(observation))
      return {
        cause: 'The parabolic method marches along a profile, in its plane.',
        cure: (named) =>
          `Give a ${named('size')} such as 4096x1 or a profile’s file, or use ${named('method', 'full-wave')}.`,
      };
    if (boundary.kind === 'hard' || (isConductor && boundary.channel !== 'hh'))
      return {
        cause: 'The parabolic method takes a soft or a lossy surface, and this one is hard.',
        cure: (named) => `Use ${named('method', 'full-wave')}, or a ${named('permittivity')}.`,
      };
    if (geometry.azimuth % 360 !== 0 || Math.max(geometry.grazing, geometry.receiverGrazing) > STEEPEST_MARCH)
      return {
        cause: `The parabolic method follows only forward waves under ${STEEPEST_MARCH}°.`,
        cure: (named) => `Lower the angles, or use ${named('method', 'full-wave')}.`,
      };
  }
  if (isProfile)
    return (
      leavesPlane(observation) && {
        cause: 'A profile neither depolarises nor scatters out of its plane.',
        cure: (named) =>
          `Use a surface, such as ${named('size', 128)}, or hh and vv at ${named('azimuth', 0)}.`,
      }
    );
  return (
    boundary.kind === 'electromagnetic' &&
    !isConductor && {
      cause: 'The full wave takes a lossy material only on a profile.',
      cure: (named) =>
        `Use a ${named('size')} such as 1024x1, ${named('material', 'conductor')}, or ${named('method', 'small-slope')}.`,
    }
  );
}

function gridRefusal(observation: Observation, grid: Grid, isGiven: boolean): Refusal | false {
  const { geometry } = observation;
  const { nx, ny, dx, dy } = grid;
  const orMarch: Phrase = (named) =>
    ny === 1 && !named.lacks?.('method', 'parabolic') ? `, or ${named('method', 'parabolic')}` : '';
  if (solverOf(observation) === 'full-wave') {
    if (!fitsFullWave(grid))
      return {
        cause: `The full wave takes up to ${LIMITS.fullWaveProfile} samples of a profile or ${Math.sqrt(LIMITS.fullWaveSurface)}² of a surface, and this needs ${nx} × ${ny}.`,
        cure: (named) =>
          `Use ${isGiven ? `a ${named('window')} on the map, a longer wave` : `a smaller ${named('size')}`}${orMarch(named)}.`,
      };
    if (ny > 1 && dx !== dy)
      return {
        cause: 'The full wave needs square cells.',
        cure: (named) => `Give ${named('spacing')} one value.`,
      };
    if (dx > COARSEST_CELL * geometry.wavelength)
      return {
        cause: `A spacing of ${counted(brief(dx / geometry.wavelength, 2), 'wavelength')} cannot follow the full wave, which needs a quarter or less.`,
        cure: (named) =>
          `Use a finer ${named('spacing')}, a larger ${named('size')}, a steeper angle${orMarch(named)}.`,
      };
  }
  return (
    beamFit(grid, geometry) < 2 / 3 && {
      cause: `At ${brief(geometry.grazing)}° the beam fits under the horizon only on a patch ${formatLength(beamSides(geometry).x)} long, and this one is ${formatLength(nx * dx)}${ny > 1 ? ` by ${formatLength(ny * dy)}` : ''}.`,
      cure: (named) =>
        `Use ${isGiven ? 'a larger map, a shorter wave' : `a larger ${named('size')}`} or a steeper angle.`,
    }
  );
}

/** `grid` is the one that the solver will use. */
export function refusalOf(observation: Observation, grid: Grid, isGiven: boolean): Refusal | false {
  return wallRefusal(observation, grid.ny === 1) || gridRefusal(observation, grid, isGiven);
}

export function refusalError({ cause, cure }: Refusal): InputError {
  return new InputError((named) => `${cause} ${cure(named)}`);
}

export function refuseUnsolvable(observation: Observation, grid: Grid, isGiven: boolean): void {
  const refusal = refusalOf(observation, grid, isGiven);
  if (refusal) throw refusalError(refusal);
}

export function refuseSeveralFields(rows: Observation[], { ny }: GridSize): void {
  const [{ method, boundary, geometry }] = rows;
  const cases = rows.filter(
    (row) =>
      row.geometry.receiverGrazing === geometry.receiverGrazing && row.geometry.azimuth === geometry.azimuth,
  );
  const isOneWave = rows.every((row) => row.geometry.grazing === geometry.grazing);
  const isLinear = boundary.kind !== 'electromagnetic' || ['hh', 'vv'].includes(boundary.channel);
  if (ny > 1 || cases.length > 1 || !isOneWave || !isLinear || method === 'small-slope') {
    throw new InputError(
      '--wave-field is for a profile, with one roughness, wave and angle, hh or vv, and one method other than small-slope. Run once for each.',
    );
  }
}
