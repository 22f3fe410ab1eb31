// Where antennas at a finite range are unfit for the patch, or for the rays that stand for their waves.
import type { Remedy } from '../../base/diagnostics.ts';
import { brief, counted, degrees, roundedUp } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import {
  towardReceiver,
  towardSource,
  type Geometry,
  type Vector,
} from '../../physics/scattering/geometry.ts';
import { taperOf } from '../../physics/scattering/illumination.ts';
import { beamFalloff, CREST, NEAREST_RANGE } from '../../physics/scattering/near-field.ts';
import { inPercent, type Checks, type Conditions } from './checks.ts';
import type { GridNeed } from './grid-needs.ts';

export type NearConditions = Pick<
  Conditions,
  'grid' | 'directions' | 'antennas' | 'illumination' | 'rmsHeight'
>;

/** A Gaussian amplitude has 1% of its power density left this many radii out. */
const LIT_RADII = Math.sqrt(Math.log(100) / 2);

/** The beam's highest power on the patch's edge, relative to its axis. */
function edgePower({ grid, directions, antennas }: NearConditions): number {
  if (antennas?.beamwidth === undefined) return 0;
  const range = antennas.sourceRange!;
  const { x, z } = towardSource(directions[0]);
  const [halfX, halfY] = [(grid.nx * grid.dx) / 2, grid.ny > 1 ? (grid.ny * grid.dy) / 2 : Infinity];
  const angle = Math.min(Math.atan2(halfX * z, range - halfX * x), Math.atan2(halfY, range));
  return Math.exp(-2 * beamFalloff(antennas.beamwidth) * angle ** 2);
}

/** The most turns by which the wavefronts' curve changes the phase between neighbouring samples that are lit. */
function pathTurns({ grid, directions, antennas, illumination }: NearConditions): number {
  if (!antennas) return 0;
  const { sourceRange = Infinity, receiverRange = Infinity, beamwidth } = antennas;
  const source = towardSource(directions[0]);
  const share = Math.min(0.5, LIT_RADII / taperOf(illumination, 1));
  const footprint = (LIT_RADII * sourceRange) / Math.sqrt(beamFalloff(beamwidth));
  const reach = {
    x: Math.min(share * grid.nx * grid.dx, footprint / source.z),
    y: grid.ny > 1 ? Math.min(share * grid.ny * grid.dy, footprint) : 0,
  };
  const bend = (toward: Vector, range: number, axis: 'x' | 'y', offset: number): number => {
    const seen = { ...toward, [axis]: toward[axis] - offset / range };
    return seen[axis] / Math.hypot(seen.x, seen.y, seen.z) - toward[axis];
  };
  const turnsAlong = (geometry: Geometry, axis: 'x' | 'y'): number[] =>
    [-reach[axis], reach[axis]].map((offset) => {
      const change =
        bend(source, sourceRange, axis, offset) + bend(towardReceiver(geometry), receiverRange, axis, offset);
      return (Math.abs(change) * grid[`d${axis}`]) / geometry.wavelength;
    });
  return Math.max(...directions.flatMap((own) => [...turnsAlong(own, 'x'), ...turnsAlong(own, 'y')]));
}

function lowestAntenna({ antennas = {}, directions }: NearConditions): number {
  const heights = directions.flatMap((geometry) => [
    (antennas.sourceRange ?? NaN) * towardSource(geometry).z,
    (antennas.receiverRange ?? NaN) * towardReceiver(geometry).z,
  ]);
  return Math.min(...heights.filter((height) => !Number.isNaN(height)));
}

/** A patch that holds the beam, and a spacing with room for the patch to double as its size is rounded up. */
export function nearFieldNeed(conditions: NearConditions): Partial<GridNeed> {
  const { grid, directions, antennas = {} } = conditions;
  const turns = pathTurns(conditions);
  const spacing =
    turns > 0.5 ? (0.22 * Math.min(grid.dx, grid.ny > 1 ? grid.dy : Infinity)) / turns : Infinity;
  if (antennas.beamwidth === undefined) return { spacing };
  const { x, z } = towardSource(directions[0]);
  const spread = Math.tan(Math.min(1.5, (1.01 * LIT_RADII) / Math.sqrt(beamFalloff(antennas.beamwidth))));
  const width = 2 * antennas.sourceRange! * spread;
  return { spacing, width, length: width / Math.max(0, z + x * spread) };
}

/** Each range that is given, and is shorter than its least. */
function rangesOf({ antennas = {} }: NearConditions, source: number, receiver: number): Remedy {
  return {
    ...(antennas.sourceRange! < source && { sourceRange: roundedUp(source, { digits: 2 }) }),
    ...(antennas.receiverRange! < receiver && { receiverRange: roundedUp(receiver, { digits: 2 }) }),
  };
}

export const NEAR_FIELD_CHECKS: Checks<NearConditions> = {
  'path-aliasing': (conditions) => {
    const turns = pathTurns(conditions);
    const message = `The wavefronts curve by ${counted(brief(turns, 2), 'turn')} of phase between neighbouring samples, so ghosts of the mirror point join the sum.`;
    return turns > 0.5 && { message, values: { turns }, ofGrid: true };
  },
  'beam-spill': (conditions) => {
    const share = edgePower(conditions);
    const message = `The beam still has ${inPercent(share)} of its power density at the patch's edge, which cuts it off.`;
    return share > 0.01 && { message, values: { share }, ofGrid: true };
  },
  'beam-too-narrow': ({ antennas: { beamwidth, sourceRange } = {}, directions: [{ wavelength }] }) => {
    const least = degrees(Math.sqrt((4 * wavelength) / sourceRange!));
    const wider = roundedUp(least, { digits: 2 });
    const message = `An antenna with a beam under ${wider}° would have the surface in its own near field.`;
    return beamwidth! < least && { message, values: { least }, remedies: [{ beamwidth: wider }] };
  },
  'antenna-too-near': (conditions) => {
    const least = NEAREST_RANGE * conditions.directions[0].wavelength;
    const remedy = rangesOf(conditions, least, least);
    const message = `An antenna is under ${NEAREST_RANGE} wavelengths from the patch, where its wave is not yet a ray.`;
    return Object.keys(remedy).length > 0 && { message, values: { least }, remedies: [remedy] };
  },
  'antenna-in-waves': (conditions) => {
    const height = lowestAntenna(conditions);
    const crest = CREST * conditions.rmsHeight;
    if (!(height < crest)) return false;
    const lowest = Math.min(...conditions.directions.map((geometry) => towardReceiver(geometry).z));
    const source = towardSource(conditions.directions[0]);
    return {
      message: `An antenna is ${formatLength(height)} up, and crests reach ${formatLength(crest)}, so they would hide it.`,
      values: { height, crest },
      remedies: height > 0 ? [rangesOf(conditions, crest / source.z, crest / lowest)] : [],
    };
  },
};
