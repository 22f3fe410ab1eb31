// Turns the options of `link --method parabolic` into a path, its seas and the places to read. Lengths are in metres.
import { InputError } from '../../../base/diagnostics.ts';
import { LIMITS } from '../../../base/limits.ts';
import { brief, clamp, degrees, linspace, nextPowerOfTwo, real, TAU } from '../../../base/numbers.ts';
import { picked, withoutUndefined } from '../../../base/objects.ts';
import { formatLength } from '../../../base/units.ts';
import { choice } from '../../../parameters/readers.ts';
import { readParameters, withDefaults, type Parameters } from '../../../parameters/schema.ts';
import { LINK_PARAMETERS } from '../../../parameters/studies.ts';
import type { RadioPath } from '../../../physics/radio/propagation.ts';
import { specularGeometry } from '../../../physics/scattering/geometry.ts';
import type { HeightMap } from '../../../physics/surface/height-map.ts';
import { deepWaterRate } from '../../../physics/surface/motion.ts';
import { ownStatistics } from '../../setup/own-statistics.ts';
import type { SurfaceSetup } from '../../setup/surface-setup.ts';
import { refusePastLastPatch, setUpSurfaces } from '../../setup/surface.ts';
import { profileWall } from '../../waves/walls.ts';
import { planPath, type PathPlan } from '../plan.ts';
import { gridOver, type Air } from './column.ts';
import { followed, heightAt, lengthOf, terrainOf, type Terrain } from './ground.ts';
import { MARCH_PARAMETERS, SEA_PARAMETERS, type CoverageOptions } from './options.ts';

const MAP = { ranges: 160, heights: 96 };
const DEFAULT_SEAS = 32;
/** Samples in a sea's peak wavelength, or in another surface's correlation length; and frames in a peak period. */
const SAMPLES = { peak: 32, length: 8, period: 12 };
/** A smooth path's pieces in its shortest range, so that each receiver is close to a step. */
const SMOOTH_PIECES = 4096;
/** In radians. Near the source a rough surface scatters into the receiver from about this far down. */
const LEAST_ROUGH_ANGLE = 0.03;
const STEEPEST_ANGLE = 0.3;
/** In Fresnel radii of the whole path: the clear air over the antennas, and the absorber over that. */
const MARGINS = { rough: [1.2, 2], smooth: [2.5, 6] };
/** Of a neutral layer: the index's rise in a metre, and the sea's roughness length. */
const DUCT = { gradient: 1.25e-7, roughness: 1.5e-4 };
const MOST_FRAMES = 4096;
/** Of one sea's march, in heights times steps. */
const MOST_CELLS = 1e12;
/** A height's step takes as long as this many pairs of the full wave, by which `secondsFor` counts. */
const WORK_PER_CELL = 8;

export interface PathPoint {
  range: number;
  txHeight: number;
  rxHeight: number;
}

export interface CoveragePlan {
  rays: PathPlan;
  path: RadioPath;
  /** The rows' places. */
  points: PathPoint[];
  /** The source's height, and where each row is read. A sweep of the transmitter is marched from the receiver. */
  source: number;
  readings: { range: number; height: number }[];
  /** Of the coverage map. Heights are from the level that the terrain's are, or from mean sea level. */
  grid: { ranges: number[]; heights: number[] };
  /** The mean ground. `steep` is what stands above the part that the march follows. */
  ground: Terrain & { steep?: Float64Array };
  /** In wavelengths. */
  air: Air;
  /** The sea, moved on by some seconds. None where the ground is smooth. */
  seaAt?: (time: number) => SurfaceSetup;
  seas: { first: number; count: number };
  times: number[];
  /** Of one sea, for `secondsFor`. */
  work: number;
  parameters: Omit<PathPlan['parameters'], 'model'> &
    Pick<Parameters, (typeof MARCH_PARAMETERS)[number]> & {
      method: 'parabolic';
      model?: SurfaceSetup['parameters']['model'];
    };
}

function pathOver(options: CoverageOptions, given: Parameters, terrain?: Terrain): PathPlan {
  const isBare =
    terrain && [given.rmsHeight, given.seaState, given.wind].every((value) => value === undefined);
  const rays = planPath({
    ...picked(options, LINK_PARAMETERS),
    ...(isBare && { rmsHeight: 0 }),
    ...(terrain && { range: options.range ?? lengthOf(terrain) }),
  });
  if (terrain && Math.max(...rays.parameters.range) > lengthOf(terrain) * (1 + 1e-9))
    throw new InputError(`The terrain ends at ${formatLength(lengthOf(terrain))}. Give a --range within it.`);
  return rays;
}

function seasOn(given: Parameters, { sweep: { path } }: PathPlan, range: number): CoveragePlan['seaAt'] {
  if (path.rmsHeight === 0) return undefined;
  const parameters: Parameters = {
    spectrum: 'pierson-moskowitz',
    ...withoutUndefined(picked(given, [...SEA_PARAMETERS, 'model'])),
    ...(given.wind === undefined ? { rmsHeight: [path.rmsHeight] } : { wind: given.wind }),
  };
  // The angle only bounds the roughness, which means nothing here.
  const wave = specularGeometry({ wavelength: path.wavelength, grazing: 0.001 });
  const setUp = (more: Parameters): SurfaceSetup => setUpSurfaces({ ...parameters, ...more }, wave, [])[0];
  const { sea, shortestLength } = setUp({ size: [64, 1], spacing: undefined });
  const wanted = sea ? sea.peakWavelength / SAMPLES.peak : shortestLength / SAMPLES.length;
  const dx = given.spacing?.[0] ?? Math.min(wanted, range / LIMITS.smallestSide);
  // Eight peaks at least, so that a short path's sea has its long waves too.
  const nx = Math.max(
    LIMITS.smallestSide,
    nextPowerOfTwo(Math.max(range, 8 * (sea?.peakWavelength ?? 0)) / dx + 2),
  );
  if (nx > LIMITS.longestProfile) {
    throw new InputError(
      `This path needs ${nx} samples of its surface, ${formatLength(dx)} apart, and the limit is ${LIMITS.longestProfile}. Shorten --range, give a coarser --spacing, or take it as smooth with --rms-height 0.`,
    );
  }
  return (time) => setUp({ size: [nx, 1], spacing: [dx, dx], time });
}

function groundUnder(
  range: number,
  dx: number,
  terrain?: Terrain,
  isReversed?: boolean,
): CoveragePlan['ground'] {
  const heights = new Float64Array(Math.ceil(range / dx - 1e-9) + 1);
  if (!terrain) return { dx, heights };
  const own = heights.map((_, n) => heightAt(terrain, isReversed ? range - n * dx : n * dx));
  const lower = followed({ dx, heights: own });
  return { dx, heights: lower, steep: own.map((height, n) => height - lower[n]) };
}

export function groundAt({ dx, heights, steep }: CoveragePlan['ground'], range: number): number {
  return heightAt({ dx, heights }, range) + (steep ? heightAt({ dx, heights: steep }, range) : 0);
}

/** The steepest ray that matters: one that bounces, or that clears an obstacle, on its way to a reading. */
function steepestRay({
  source,
  readings,
  ground,
}: Pick<CoveragePlan, 'source' | 'readings' | 'ground'>): number {
  let steepest = Math.max(
    ...readings.map(
      ({ range, height }) =>
        (source + height + Math.abs(groundAt(ground, range) - groundAt(ground, 0))) / range,
    ),
  );
  const ends = [{ range: 0, height: source }, readings[0], readings.at(-1)!];
  for (const { range, height } of ground.steep ? ends : []) {
    const image = groundAt(ground, range) - height;
    ground.steep!.forEach((steep, n) => {
      const rise = ground.heights[n] + steep - groundAt(ground, range);
      if (rise > 0)
        steepest = Math.max(
          steepest,
          (ground.heights[n] + steep - image) / Math.max(Math.abs(n * ground.dx - range), 10 * height),
        );
    });
  }
  return steepest;
}

function airOver(
  plan: Pick<CoveragePlan, 'source' | 'readings' | 'ground' | 'path'>,
  duct: number,
  top: number,
): Air {
  const { wavelength, earthRadius, permittivity, polarization, rmsHeight } = plan.path;
  const { heights, dx } = plan.ground;
  const fresnel = Math.sqrt(wavelength * dx * (heights.length - 1));
  const [above, absorbing] = MARGINS[rmsHeight > 0 ? 'rough' : 'smooth'].map((radii) => radii * fresnel);
  const lowest = heights.reduce((least, height) => Math.min(least, height));
  const clear = Math.max(top - lowest, duct) + 3 * rmsHeight + above;
  const bent = Math.sqrt((2 * (clear + absorbing)) / earthRadius + 3e-6 * duct);
  const ray = steepestRay(plan);
  const wall = profileWall(permittivity, polarization, degrees(Math.min(ray, STEEPEST_ANGLE)) / 2);
  return {
    angle: clamp(
      ray + bent + (4 * wavelength) / fresnel,
      rmsHeight > 0 ? LEAST_ROUGH_ANGLE : 0,
      STEEPEST_ANGLE,
    ),
    clear: clear / wavelength,
    absorbing: absorbing / wavelength,
    earthRadius: earthRadius / wavelength,
    duct: { strength: DUCT.gradient * duct, roughness: DUCT.roughness / wavelength },
    impedance: wall.kind === 'lossy' ? wall.impedance : wall.kind === 'hard' ? real(0) : undefined,
  };
}

/** From a stand-in profile: ripples of the sea's rms slope, with one slope as steep as its steepest is likely to be. */
function cellsOf(
  { ground, air, path }: Pick<CoveragePlan, 'ground' | 'air' | 'path'>,
  sea?: SurfaceSetup,
): number {
  const dx = ground.dx / path.wavelength;
  const slope = sea ? ownStatistics(sea, sea.levels[0].rmsHeight).slope : 0;
  const steepest = slope * (sea?.recipe.shape === Infinity ? 5 : 6.5);
  const profile = ground.heights.map(
    (height, n) =>
      height / path.wavelength + dx * (n === 1 ? steepest - slope : slope * Math.SQRT2 * Math.sin(n)),
  );
  const { heights, stepsPerPiece } = gridOver(profile, dx, air);
  return heights * stepsPerPiece * (profile.length - 1);
}

function timesOf(duration: number | undefined, points: PathPoint[], sea?: SurfaceSetup): number[] {
  if (duration === undefined) return [];
  if (!sea)
    throw new InputError(
      '--duration follows a moving sea, and this surface is smooth. Give a --sea-state or --wind.',
    );
  if (points.length > 1)
    throw new InputError(
      '--duration follows one place. Give --range, --tx-height and --rx-height one value each.',
    );
  const period = TAU / deepWaterRate(sea.sea ? TAU / sea.sea.peakWavelength : 2 / sea.shortestLength);
  const frames = Math.max(8, Math.ceil((SAMPLES.period * duration) / period) + 1);
  if (frames > MOST_FRAMES)
    throw new InputError(
      `This sea needs ${frames} frames for that --duration, and the limit is ${MOST_FRAMES}. Use ${brief(Math.floor((0.99 * duration * MOST_FRAMES) / frames))} s or less.`,
    );
  return linspace(0, duration, frames);
}

export function planCoverage(
  { method = 'parabolic', ...options }: CoverageOptions,
  map?: HeightMap,
): CoveragePlan {
  choice(['parabolic'])(method, { flag: 'On a device, the method of link' });
  const given = readParameters(options, [...LINK_PARAMETERS, ...MARCH_PARAMETERS]);
  const terrain = map && terrainOf(map);
  // A trace is at one place, so the range is then not swept unless it is asked to be.
  const rays = pathOver(
    given.duration && !terrain ? { range: 5e3, ...withoutUndefined(options) } : options,
    given,
    terrain,
  );
  const { path, axis } = rays.sweep;
  const points = rays.positions.map((position) => ({
    ...picked(path, ['range', 'txHeight', 'rxHeight']),
    [axis]: position,
  }));
  const isReversed = axis === 'txHeight';
  const source = isReversed ? path.rxHeight : path.txHeight;
  const readings = points.map(({ range, txHeight, rxHeight }) => ({
    range,
    height: isReversed ? txHeight : rxHeight,
  }));
  const [nearest, range] = [Math.min, Math.max].map((end) =>
    end(...readings.map((reading) => reading.range)),
  );

  const least = Math.max(...points.map((point) => point.txHeight + point.rxHeight)) / STEEPEST_ANGLE;
  if (nearest < least) {
    throw new InputError(
      `At ${formatLength(nearest)} the wave bounces too steeply to be marched. Use a --range of ${formatLength(1.01 * least)} or more, lower antennas, or two rays.`,
    );
  }
  const seaAt = seasOn(given, rays, range);
  const sea = seaAt?.(0);
  const piece = Math.max(nearest / SMOOTH_PIECES, range / (16 * SMOOTH_PIECES));
  const dx =
    sea?.grid.dx ?? (terrain ? terrain.dx / Math.ceil(terrain.dx / piece) : range / Math.ceil(range / piece));
  const ground = groundUnder(range, dx, terrain, isReversed);
  const summit = ground.heights.reduce(
    (most, height, n) => Math.max(most, height + (ground.steep?.[n] ?? 0)),
    -Infinity,
  );
  const top = Math.max(
    summit,
    source + groundAt(ground, 0),
    ...readings.map((own) => own.height + groundAt(ground, own.range)),
  );
  const { duct, firstPatch } = withDefaults(given, ['duct', 'firstPatch']);
  const air = airOver({ source, readings, ground, path }, duct, top);
  const cells = cellsOf({ ground, air, path }, sea);
  if (cells > MOST_CELLS) {
    throw new InputError(
      `One march of this path takes ${brief(cells, 2)} steps of a height, and the limit is ${brief(MOST_CELLS)}. Shorten --range, lower the antennas or the frequency, or take the surface as smooth with --rms-height 0.`,
    );
  }

  const lowest = ground.heights.reduce((least, height) => Math.min(least, height));
  const count = sea ? (given.patches ?? DEFAULT_SEAS) : 1;
  refusePastLastPatch(firstPatch, count);
  if (sea && count < 2) throw new InputError('The split of a rough path needs --patches 2 or more.');
  const { size: __, rmsHeight: ___, anisotropy: ____, wind, ...ofSea } = sea?.parameters ?? {};
  return {
    rays,
    path,
    points,
    source,
    readings,
    grid: {
      ranges: linspace(range / MAP.ranges, range, MAP.ranges),
      heights: linspace(
        lowest - 3 * path.rmsHeight,
        Math.min(lowest + 1.3 * (top - lowest), lowest + air.clear * path.wavelength),
        MAP.heights,
      ),
    },
    ground,
    air,
    seaAt,
    seas: { first: firstPatch, count },
    times: timesOf(given.duration, points, sea),
    work: WORK_PER_CELL * cells,
    parameters: withoutUndefined({
      method: 'parabolic',
      ...rays.parameters,
      model: undefined,
      ...ofSea,
      ...(wind !== undefined && { wind, rmsHeight: undefined }),
      ...(sea && { patches: count, firstPatch }),
      duct,
      duration: given.duration,
    }) as CoveragePlan['parameters'],
  };
}

/** Nearer than this, the wave that bounces up to `height` is steeper than the source sends, so levels are wrong. */
export function leastRange({ source, air, ground }: CoveragePlan, height: number): number {
  return (source + Math.abs(height - groundAt(ground, 0))) / air.angle;
}
