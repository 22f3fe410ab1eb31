// The angles of the rays that matter on a path, which the march's source and grid must hold. They are slopes.
import { clamp } from '../../../base/numbers.ts';
import type { PathPoint } from '../plan.ts';
import { heightAt, STEEPEST_FOLLOWED, type Terrain } from './ground.ts';

type Place = { x: number; z: number };

const FEWEST_PLACES = 256;

export interface RayAngles {
  /** Of the ray that clears the ground, or the plain bounce if that is steeper. */
  main: number;
  /** The steepest at which a ray leaves the transmitter, or meets the receiver, by way of any slope. */
  sent: number;
  received: number;
}

function slopeBetween(from: Place, to: Place): number {
  return (to.z - from.z) / Math.abs(to.x - from.x);
}

/** From each place, the slope that clears all the later ones. It is a tangent of their convex hull. */
function clearances(places: Place[]): number[] {
  const hull = [places.at(-1)!];
  const slopes: number[] = [];
  for (let n = places.length - 2; n >= 0; n--) {
    const toward = (end: number): number => slopeBetween(places[n], hull.at(end)!);
    while (hull.length > 1 && toward(-2) >= toward(-1)) hull.pop();
    slopes[n] = toward(-1);
    hull.push(places[n]);
  }
  return slopes;
}

/** From an antenna over the first place of the ground, toward one over the last. */
function launches(ground: Place[], height: number, farHeight: number): { clear: number; steepest: number } {
  const lifted = ({ x, z }: Place, by: number): Place => ({ x, z: z + by });
  const source = lifted(ground[0], height);
  const onward = clearances([source, ...ground.slice(1, -1), lifted(ground.at(-1)!, farHeight)]);
  let steepest = Math.abs(onward[0]);
  let lit = -Infinity;
  for (let n = 1; n < onward.length; n++) {
    const sight = slopeBetween(source, ground[n]);
    const slope = clamp(slopeBetween(ground[n - 1], ground[n]), -STEEPEST_FOLLOWED, STEEPEST_FOLLOWED);
    // A ray that falls more steeply than this on the piece is thrown over all that lies ahead.
    const lowest = Math.max(lit, 2 * slope - onward[n]);
    if (sight >= lowest) steepest = Math.max(steepest, Math.abs(lowest));
    lit = Math.max(lit, sight);
  }
  return { clear: Math.abs(onward[0]), steepest };
}

export function rayAnglesTo({ range, txHeight, rxHeight }: PathPoint, terrain?: Terrain): RayAngles {
  const bounce = (txHeight + rxHeight) / range;
  if (!terrain) return { main: bounce, sent: bounce, received: bounce };
  const step = terrain.dx / Math.ceil((FEWEST_PLACES * terrain.dx) / range);
  const ground = Array.from({ length: Math.round(range / step) + 1 }, (_, n): Place => {
    const x = (n + 0.5) * step < range ? n * step : range;
    return { x, z: heightAt(terrain, x) };
  });
  const out = launches(ground, txHeight, rxHeight);
  const back = launches(ground.toReversed(), rxHeight, txHeight);
  return {
    main: Math.max(bounce, out.clear, back.clear),
    sent: Math.max(bounce, out.steepest),
    received: Math.max(bounce, back.steepest),
  };
}
