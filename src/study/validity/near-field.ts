// Where antennas at a finite range are unfit for the patch, or for the rays that stand for their waves.
import { brief, degrees, radians } from '../../base/numbers.ts';
import { formatLength } from '../../base/units.ts';
import { towardReceiver, towardSource, type Vector } from '../../physics/scattering/geometry.ts';
import { taperOf } from '../../physics/scattering/illumination.ts';
import { beamFalloff, CREST, NEAREST_RANGE } from '../../physics/scattering/near-field.ts';
import { inPercent, type Checks, type Conditions } from './checks.ts';

/** A Gaussian amplitude has 1% of its power density left this many radii out. */
const LIT_RADII = Math.sqrt(Math.log(100) / 2);

/** The beam's highest power on the patch's edge, relative to its axis. */
function edgePower({ grid, directions, antennas }: Conditions): number {
  if (antennas?.beamwidth === undefined) return 0;
  const range = antennas.sourceRange!;
  const { x, z } = towardSource(directions[0]);
  const [halfX, halfY] = [(grid.nx * grid.dx) / 2, grid.ny > 1 ? (grid.ny * grid.dy) / 2 : Infinity];
  const angle = Math.min(Math.atan2(halfX * z, range - halfX * x), Math.atan2(halfY, range));
  return Math.exp(-2 * beamFalloff(antennas.beamwidth) * angle ** 2);
}

/** The most turns by which the wavefronts' curve changes the phase between neighbouring samples that are lit. */
function pathTurns({ grid, directions, antennas, illumination }: Conditions): number {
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
  const turns = directions.map((geometry) =>
    (['x', 'y'] as const).flatMap((axis) =>
      [-reach[axis], reach[axis]].map((offset) => {
        const change =
          bend(source, sourceRange, axis, offset) +
          bend(towardReceiver(geometry), receiverRange, axis, offset);
        return (Math.abs(change) * grid[`d${axis}`]) / geometry.wavelength;
      }),
    ),
  );
  return Math.max(...turns.flat());
}

function lowestAntenna({ antennas = {}, directions }: Conditions): number {
  const heights = directions.flatMap((geometry) => [
    (antennas.sourceRange ?? NaN) * towardSource(geometry).z,
    (antennas.receiverRange ?? NaN) * towardReceiver(geometry).z,
  ]);
  return Math.min(...heights.filter((height) => !Number.isNaN(height)));
}

export const NEAR_FIELD_CHECKS: Checks = {
  'path-aliasing': (conditions) => {
    const turns = pathTurns(conditions);
    return (
      turns > 0.5 &&
      `The wavefronts curve by ${brief(turns, 2)} turns of phase between neighbouring samples, so ghosts of the mirror point join the sum. Use a spacing ${Math.ceil(2 * turns)} times as fine, or longer ranges.`
    );
  },
  'beam-spill': (conditions) =>
    edgePower(conditions) > 0.01 &&
    `The beam still has ${inPercent(edgePower(conditions))} of its power density at the patch's edge, which cuts it off. Use a larger size, a narrower beam or a shorter source range.`,
  'beam-too-narrow': ({ antennas: { beamwidth, sourceRange } = {}, directions: [{ wavelength }] }) =>
    beamwidth !== undefined &&
    sourceRange! < (4 * wavelength) / radians(beamwidth) ** 2 &&
    `An antenna with this beam would have the surface in its own near field. Use a beam of ${brief(degrees(Math.sqrt((4 * wavelength) / sourceRange!)), 2)}° or more, or a longer source range.`,
  'antenna-too-near': ({ antennas: { sourceRange, receiverRange } = {}, directions: [{ wavelength }] }) =>
    [sourceRange, receiverRange].some((range) => range! < NEAREST_RANGE * wavelength) &&
    `An antenna is under ${NEAREST_RANGE} wavelengths from the patch, where its wave is not yet a ray. Use ranges of ${formatLength(NEAREST_RANGE * wavelength)} or more.`,
  'antenna-in-waves': (conditions) =>
    lowestAntenna(conditions) < CREST * conditions.rmsHeight &&
    `An antenna is ${formatLength(lowestAntenna(conditions))} up, and crests reach ${formatLength(CREST * conditions.rmsHeight)}, so they would hide it. Use a longer range or a steeper angle.`,
};
