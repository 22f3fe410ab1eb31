// The deepest fade of the solved wave, between the rows too. Fades are narrow, so the search goes by the rays' phase.
import { decibelsOrNull, linspace, magnitude, TAU } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import { cellEdges, reflectionAt, type Fade } from '../../physics/radio/fades.ts';
import { raysHold, reflectionOf } from '../../physics/radio/propagation.ts';
import { reflectedShare } from '../../physics/radio/solved-rays.ts';
import { closedFormAt } from './closed-forms.ts';
import { mirrorsOf } from './mirrors.ts';
import { pointAt } from './plan.ts';
import type { PathRequest } from './request.ts';

/** The reflection's strength changes little over one of this many parts of a sweep, whatever its phase does. */
const CELLS = 96;
const SAMPLES_IN_A_LOBE = 6;
const GOLDEN_STEPS = 24;
/** A cell is searched unless its floor is at least this share of the deepest fade so far. */
const NO_BETTER = 0.995;

type Place = { at: number; amplitude: number };

function lower(one: Place, other: Place): Place {
  return other.amplitude < one.amplitude ? other : one;
}

/** The golden-section search, between two places. */
function lowestBetween(placeAt: (at: number) => Place, from: number, to: number): Place {
  const share = (3 - Math.sqrt(5)) / 2;
  let best = placeAt(from + share * (to - from));
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    const next = placeAt(best.at + share * (to - best.at));
    if (next.amplitude < best.amplitude) {
      from = best.at;
      best = next;
    } else {
      to = from;
      from = next.at;
    }
  }
  return best;
}

/** Where the rays are a quarter wave or more apart, and a closed form holds. None if the wave never falls below free space there. */
export function solvedFade(request: PathRequest): Omit<Fade, 'model'> | undefined {
  const { sweep } = request.rays;
  const placeAt = memoized((at: number): Place => {
    const estimate = raysHold(reflectionAt(sweep, at))
      ? closedFormAt(request, pointAt(sweep, at))
      : undefined;
    return { at, amplitude: estimate?.amplitude ?? Infinity };
  }, Infinity);
  const edges = cellEdges(sweep, CELLS).map((at) => {
    const path = { ...sweep.path, [sweep.axis]: at };
    const reflection = reflectionOf(path);
    if (!raysHold(reflection)) return { at, turns: 0, floor: Infinity };
    const { best } = mirrorsOf(path, request.surface, reflection.grazing);
    const floor = 1 - magnitude(reflectedShare(path, reflection, best));
    return { at, turns: reflection.delay / TAU, floor };
  });
  const cells = edges
    .slice(1)
    .map((edge, n) => [edge, edges[n]].toSorted((a, b) => a.floor - b.floor))
    .toSorted(([a], [b]) => a.floor - b.floor);

  const dips: { lowest: Place; least: number; from: number; to: number }[] = [];
  let deepest: Place = { at: sweep.from, amplitude: 1 };
  for (const [strong, weak] of cells) {
    if (!(strong.floor < NO_BETTER * deepest.amplitude)) break;
    // A little over one lobe, from the end at which the reflection is stronger.
    const lobes = Math.abs(weak.turns - strong.turns);
    const end = lobes > 1.2 ? strong.at + (1.2 * (weak.at - strong.at)) / lobes : weak.at;
    const searched = Math.min(lobes, 1.2);
    const places = linspace(strong.at, end, 2 + Math.floor(SAMPLES_IN_A_LOBE * searched)).map(placeAt);
    const lowest = places.reduce(lower);
    const n = places.indexOf(lowest);
    // Between two samples the field falls by no more than the reflection turns.
    const least = Math.max(strong.floor, lowest.amplitude - (TAU * searched) / (places.length - 1));
    dips.push({ lowest, least, from: places[Math.max(0, n - 1)].at, to: (places[n + 1] ?? lowest).at });
    deepest = lower(deepest, lowest);
  }
  for (const { least, from, to } of dips.toSorted((a, b) => a.lowest.amplitude - b.lowest.amplitude))
    if (least < NO_BETTER * deepest.amplitude) deepest = lower(deepest, lowestBetween(placeAt, from, to));
  return deepest.amplitude < 1
    ? { at: deepest.at, factorDb: decibelsOrNull(deepest.amplitude ** 2) }
    : undefined;
}
