// The methods that need no device. Each finds its own error, and holds where that is small.
import type { Remedy } from '../../base/diagnostics.ts';
import { linspace, magnitude, minus, scaled, TAU } from '../../base/numbers.ts';
import type { MeanField, Mirror } from '../../physics/radio/mean-field.ts';
import type { RadioPath } from '../../physics/radio/propagation.ts';
import { fockScales, seriesField } from '../../physics/radio/residue-series.ts';
import { raysField, raysOf } from '../../physics/radio/solved-rays.ts';
import { bounceOf } from '../../physics/radio/two-ray.ts';
import { toleranceAt } from '../validity/tolerance.ts';
import { crestFault, type PathMethod, type Trial } from './method.ts';
import { mirrorsOf, type Mirrors } from './mirrors.ts';
import type { PathPoint } from './plan.ts';
import { DUCT, type PathRequest } from './request.ts';

/** The shares of the tolerance that a form's own approximations, and an untabulated surface's shadows, may take. */
const MOST_DOUBT = { form: 0.7, shadowing: 0.4 };
/** The share of the field that is in doubt, under which rays need no check. */
const SURE_RAYS = 0.015;
/** Of free space's amplitude. A march over 32 rough seas has no smaller a standard error. */
const MARCHED_ERROR = 0.03;

function pathTo({ rays }: PathRequest, point: PathPoint): RadioPath {
  return { ...rays.sweep.path, ...point };
}

/** What no closed form has: a duct's bending, and the wave that runs under a surface much like the air. */
function neglectedOn(
  { range, txHeight, rxHeight, wavelength, permittivity }: RadioPath,
  duct: number,
): number {
  const k = TAU / wavelength;
  const bending = DUCT.gradient * duct * range * (2 * k + range / Math.min(txHeight, rxHeight) ** 2);
  if (!permittivity) return bending;
  const contrast = Math.hypot(permittivity.re - 1, permittivity.im);
  return bending + 0.3 / (k * (range + txHeight + rxHeight) * contrast);
}

function trialOf(
  request: PathRequest,
  point: PathPoint,
  { best, errors, likeSea }: Mirrors,
  solve: (mirror: Mirror) => MeanField | null,
  ownFault: string,
  givesWay?: (own: MeanField, error: number) => boolean,
): Trial {
  const own = solve(best);
  if (!own) return { fault: ownFault };
  const gap = (one: MeanField | null, other: MeanField | null): number =>
    one && other ? magnitude(minus(one.field, other.field)) : 1;
  const amplitude = magnitude(own.field);
  const shadowed = likeSea ? solve(likeSea.solved) : null;
  // Shadows also hide the flats from which another law's heights reflect more than normal ones.
  const shadows = likeSea
    ? Math.max(gap(solve(likeSea.kirchhoff), shadowed), likeSea.shade * gap(own, shadowed))
    : 0;
  const standardError = Math.hypot(shadows, ...errors.map((mirror) => gap(own, solve(mirror))));
  const tolerance = toleranceAt(amplitude);
  const neglected = neglectedOn(pathTo(request, point), request.duct);
  const fault = [
    request.terrain && 'The ground has a terrain.',
    crestFault(request, point),
    !(neglected <= MOST_DOUBT.shadowing * tolerance) &&
      (request.duct > 0 ? 'The duct bends the wave.' : 'The ground is too like the air.'),
    (!(own.doubt <= MOST_DOUBT.form * tolerance) || givesWay?.(own, standardError)) && ownFault,
    !(shadows <= MOST_DOUBT.shadowing * tolerance) &&
      'The surface shadows itself, and only a Pierson–Moskowitz sea of normal heights is tabulated.',
    !(standardError <= tolerance + MARCHED_ERROR) && "The sea's table does not tell this wave well enough.",
  ].find(Boolean);
  return { estimate: { amplitude, standardError }, ...(fault && { fault }) };
}

function mirrorWords({ surface }: PathRequest): string {
  if (!surface) return 'a smooth surface';
  return surface.isTabulated
    ? "a developed sea's solved mean reflection"
    : 'a surface that casts few shadows';
}

const SOLVED_RAYS: PathMethod = {
  name: 'solved-rays',
  cost: 1e-4,
  needsDevice: false,
  describe: (request) => `two rays with ${mirrorWords(request)}, where rays hold`,
  tryAt(request, point) {
    const path = pathTo(request, point);
    const rays = raysOf(path);
    if (!rays) return { fault: 'No ray arrives beyond the horizon.' };
    const mirrors = mirrorsOf(path, request.surface, rays.reflection.grazing);
    // The table tells the mirror's change with the angle only roughly.
    if (request.surface)
      mirrors.errors.push({ ...mirrors.best, heightRate: scaled(mirrors.best.heightRate, 0.7) });
    const solve = (mirror: Mirror): MeanField => raysField(path, rays, mirror);
    // The series is exact, so rays that are only fairly good give way to it wherever it can be summed.
    const givesWay = ({ field, doubt }: MeanField, error: number): boolean =>
      doubt > SURE_RAYS * magnitude(field) + error && !RESIDUE_SERIES.tryAt(request, point).fault;
    return trialOf(request, point, mirrors, solve, 'The wave diffracts round the earth.', givesWay);
  },
};

const RESIDUE_SERIES: PathMethod = {
  name: 'residue-series',
  cost: 1e-3,
  needsDevice: false,
  describe: (request) => `Fock's modes with ${mirrorWords(request)}, where the earth diffracts`,
  tryAt(request, point) {
    const path = pathTo(request, point);
    const fault = 'The residue series cannot be summed for so short a path, or on such an earth.';
    const { angle } = fockScales(path);
    if (!(angle > 0 && angle < 0.1)) return { fault };
    // The modes meet the surface at a spread of angles, and one mirror must stand for them all.
    const grazing = bounceOf(path)?.grazing ?? 0;
    const mirrorsAt = (spread: number): Mirrors =>
      mirrorsOf(path, request.surface, Math.min(1, Math.hypot(grazing, spread * angle)), angle);
    const mirrors = mirrorsAt(1);
    if (mirrors.errors.length > 0) mirrors.errors.push(mirrorsAt(2).best);
    return trialOf(request, point, mirrors, (mirror) => seriesField(path, mirror), fault);
  },
};

export const CLOSED_FORMS = [SOLVED_RAYS, RESIDUE_SERIES];

/** By the cheapest closed form that holds. */
export function closedFormAt(request: PathRequest, point: PathPoint): Trial['estimate'] {
  for (const method of CLOSED_FORMS) {
    const { fault, estimate } = method.tryAt(request, point);
    if (!fault) return estimate;
  }
  return undefined;
}

/** The remedy for a named method's faults, where a few rows along the sweep show that `auto` answers at once. */
export function automatic(request: PathRequest): Remedy[] {
  const { points } = request;
  const tried = new Set(linspace(0, points.length - 1, 5).map(Math.round));
  return [...tried].every((n) => closedFormAt(request, points[n])) ? [{ method: 'auto' }] : [];
}
