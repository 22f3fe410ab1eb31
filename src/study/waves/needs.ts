// What each exact method needs of a grid and a wall, and the grid that it picks. Lengths are in metres.
import { InputError } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { brief, clamp, nextPowerOfTwo, radians } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import type { MethodName } from '../../parameters/groups/material.ts';
import { eachValue, type Sweep } from '../../parameters/sweeps.ts';
import type { Grid, GridSize, PerAxis } from '../../physics/math/grid.ts';
import type { Geometry } from '../../physics/scattering/geometry.ts';
import type { Observation } from '../setup/observations.ts';
import type { SurfaceSetup } from '../setup/surface-setup.ts';

export type SolverName = 'full-wave' | 'parabolic';

/** In degrees. Below it a profile for the full wave is long, and the march is accurate. */
export const MARCH_BELOW = 10;
/** In degrees. Past it the parabolic equation is not worth a warning. */
const STEEPEST_MARCH = 30;
/** In wavelengths. On a coarser grid the full wave has no meaning. */
const COARSEST_CELL = 0.4;

export function isExact(method: MethodName | undefined): method is SolverName {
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
export function resolvingCell({ geometry, boundary }: Observation): number {
  const isLossyH = boundary.kind === 'electromagnetic' && boundary.permittivity && boundary.channel !== 'vv';
  return geometry.wavelength / (isLossyH ? 8 : 4);
}

function leavesPlane({ geometry, boundary }: Observation): boolean {
  return (
    geometry.azimuth % 180 !== 0 ||
    (boundary.kind === 'electromagnetic' && ['hv', 'vh'].includes(boundary.channel))
  );
}

export function fitsFullWave({ nx, ny }: GridSize): boolean {
  return nx * ny <= (ny === 1 ? LIMITS.fullWaveProfile : LIMITS.fullWaveSurface);
}

/**
 * A size and a spacing, where they are left out: fine enough for the wave and the hills, and long enough for the beam
 * and eight hills. It is a profile, unless something asked for leaves the plane. `surfaces` are on any grid.
 */
export function solverGrid(
  given: Sweep,
  observations: Observation[],
  surfaces: SurfaceSetup[],
): Pick<Sweep, 'size' | 'spacing'> {
  const solved = observations.filter(({ method }) => isExact(method) || given.waveField);
  const resolved = solved.filter((observation) => solverOf(observation) === 'full-wave');
  const isSurface = given.size ? given.size[1] > 1 : solved.some(leavesPlane);
  const [beamX, beamY] = (['x', 'y'] as const).map((axis) =>
    Math.max(...solved.map(({ geometry }) => beamSides(geometry)[axis])),
  );
  const longest = Math.max(
    ...surfaces.map(
      ({ sea, baseLength, parameters: { correlationLength, anisotropy } }) =>
        Math.max(sea?.peakWavelength ?? correlationLength!, baseLength) * Math.max(1, anisotropy ?? 1),
    ),
  );
  const shortest = Math.min(...surfaces.map(({ shortestLength }) => shortestLength));
  const wanted = isSurface ? beamX : Math.max(beamX, 8 * longest);
  // Ripples far shorter than the peak still scatter, so a marched sea takes more samples than its hills need.
  const forRipples = surfaces[0].sea ? Math.max(solved[0].geometry.wavelength, wanted / 4096) : Infinity;
  const finest =
    resolved.length > 0
      ? Math.min(
          shortest / 4,
          ...resolved.map((own) => Math.min(resolvingCell(own), own.geometry.wavelength / 5)),
        )
      : Math.min(shortest / 8, forRipples);
  const most = isSurface
    ? Math.sqrt(LIMITS.fullWaveSurface)
    : resolved.length > 0
      ? LIMITS.fullWaveProfile
      : LIMITS.longestProfile;
  const sideFor = (length: number, step: number): number =>
    clamp(nextPowerOfTwo(length / step - 1e-6), LIMITS.smallestSide, most);
  const nx = given.size?.[0] ?? sideFor(wanted, given.spacing?.[0] ?? finest);
  // The full wave keeps its cell unless the beam would not fit. The march spreads its samples over the length.
  const step = Math.max(beamX / nx, resolved.length > 0 ? finest : given.size ? finest : wanted / nx);
  const [dx, dy] = given.spacing ?? [step, step];
  return { size: given.size ?? [nx, isSurface ? sideFor(beamY, dy) : 1], spacing: [dx, dy] };
}

function wallRefusal(observation: Observation, isProfile: boolean): string | false {
  const { boundary, geometry } = observation;
  const isConductor = boundary.kind === 'electromagnetic' && !boundary.permittivity;
  if (solverOf(observation) === 'parabolic') {
    if (!isProfile || leavesPlane(observation))
      return 'The parabolic method marches along a profile, in its plane. Give a --size such as 4096x1 or a profile’s file, or use --method full-wave.';
    if (boundary.kind === 'hard' || (isConductor && boundary.channel !== 'hh'))
      return 'The parabolic method takes a soft or a lossy surface, and this one is hard. Use --method full-wave, or a --permittivity.';
    if (geometry.azimuth % 360 !== 0 || Math.max(geometry.grazing, geometry.receiverGrazing) > STEEPEST_MARCH)
      return `The parabolic method follows only forward waves under ${STEEPEST_MARCH}°. Lower the angles, or use --method full-wave.`;
  }
  if (isProfile)
    return (
      leavesPlane(observation) &&
      'A profile neither depolarises nor scatters out of its plane. Use a surface, such as --size 128, or hh and vv at --azimuth 0.'
    );
  return (
    boundary.kind === 'electromagnetic' &&
    !isConductor &&
    'The full wave takes a lossy material only on a profile. Use a --size such as 1024x1, --material conductor, or --method small-slope.'
  );
}

function gridRefusal(observation: Observation, grid: Grid, isGiven: boolean): string | false {
  const { geometry } = observation;
  const { nx, ny, dx, dy } = grid;
  const other = ny === 1 ? ', or --method parabolic' : '';
  if (solverOf(observation) === 'full-wave') {
    if (!fitsFullWave(grid))
      return `The full wave takes up to ${LIMITS.fullWaveProfile} samples of a profile or ${Math.sqrt(LIMITS.fullWaveSurface)}² of a surface, and this needs ${nx} × ${ny}. Use ${isGiven ? 'a --window on the map, a longer wave' : 'a smaller --size'}${other}.`;
    if (ny > 1 && dx !== dy) return 'The full wave needs square cells. Give --spacing one value.';
    if (dx > COARSEST_CELL * geometry.wavelength)
      return `A spacing of ${brief(dx / geometry.wavelength, 2)} wavelengths cannot follow the full wave, which needs a quarter or less. Use a finer --spacing, a larger --size, a steeper angle${other}.`;
  }
  return (
    beamFit(grid, geometry) < 2 / 3 &&
    `At ${brief(geometry.grazing)}° the beam fits under the horizon only on a patch ${formatLength(beamSides(geometry).x)} long, and this one is ${formatLength(nx * dx)}${ny > 1 ? ` by ${formatLength(ny * dy)}` : ''}. Use ${isGiven ? 'a larger map, a shorter wave' : 'a larger --size'} or a steeper angle.`
  );
}

/** `grid` is the one that the solver will use. */
export function refuseUnsolvable(observation: Observation, grid: Grid, isGiven: boolean): void {
  const refusal = wallRefusal(observation, grid.ny === 1) || gridRefusal(observation, grid, isGiven);
  if (refusal) throw new InputError(refusal);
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
