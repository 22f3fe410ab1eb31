// Gives each row of a radio path the method that was named, or else the cheapest that holds.
import { InputError } from '../../base/diagnostics.ts';
import { CLOSED_FORMS } from './closed-forms.ts';
import { PastLimit, slopeFault } from './coverage/limits.ts';
import { MARCH } from './coverage/marched.ts';
import { planCoverage, type CoveragePlan } from './coverage/plan.ts';
import type { PathMethod, Trial } from './method.ts';
import type { PathPoint } from './plan.ts';
import type { PathRequest } from './request.ts';

const METHODS = [...CLOSED_FORMS, MARCH].toSorted((a, b) => a.cost - b.cost);

export interface Choice extends Trial {
  point: PathPoint;
  /** None where no method holds. `fault` then says why. */
  method?: PathMethod;
}

export interface LinkPlan {
  request: PathRequest;
  choices: Choice[];
  /** Of the rows that are marched. */
  march?: CoveragePlan;
}

/** `barred` is why the march cannot be had. With no method, the fault is that of the most able one. */
export function cheapestAt(request: PathRequest, point: PathPoint, barred?: string): Choice {
  const faults = new Map<PathMethod, string>();
  for (const method of request.wantsMarch ? [MARCH, ...CLOSED_FORMS] : METHODS) {
    const trial = method.tryAt(request, point);
    const fault = trial.fault ?? (method.needsDevice ? barred : undefined);
    if (!fault) return { point, method, ...trial };
    faults.set(method, fault);
  }
  return { point, fault: faults.get(METHODS.at(-1)!) };
}

/** The march of these points, or why there is none. */
function marchOf(request: PathRequest, points: PathPoint[]): CoveragePlan | string {
  try {
    const plan = planCoverage(request, points);
    return slopeFault(plan.slope) ?? plan;
  } catch (error) {
    if (error instanceof PastLimit) return error.fault;
    throw error;
  }
}

/** A row past the march's limits must not cost the others theirs, so as many as fit are kept, from the nearest and lowest. */
function fittingMarch(request: PathRequest, points: PathPoint[]): { march?: CoveragePlan; barred?: string } {
  const whole = points.length > 0 ? marchOf(request, points) : undefined;
  if (typeof whole !== 'string') return { march: whole };
  const { axis } = request.rays.sweep;
  const ordered = points.toSorted((a, b) => a[axis] - b[axis]);
  let march: CoveragePlan | undefined;
  for (let fits = 0, fails = points.length; fails - fits > 1;) {
    const count = (fits + fails) >> 1;
    const part = marchOf(request, ordered.slice(0, count));
    if (typeof part === 'string') fails = count;
    else {
      fits = count;
      march = part;
    }
  }
  return { march, barred: whole };
}

function namedPlan(request: PathRequest, method: PathMethod): LinkPlan {
  const { points } = request;
  if (method.needsDevice)
    return { request, choices: points.map((point) => ({ point, method })), march: planCoverage(request) };
  if (request.wantsMarch || request.terrain)
    throw new InputError(`--method ${method.name} has no seas, map, trace or terrain. Drop the method.`);
  const choices = points.map((point): Choice => {
    const trial = method.tryAt(request, point);
    return { point, ...trial, ...(trial.estimate && { method }) };
  });
  return { request, choices };
}

/** `barred` is why no device can be had, if so. */
export function planLink(request: PathRequest, barred?: string): LinkPlan {
  const named = METHODS.find(({ name }) => name === request.parameters.method);
  if (named) return namedPlan(request, named);
  const choices = request.points.map((point) => cheapestAt(request, point, barred));
  const wanted = choices.filter(({ method }) => method?.needsDevice).map(({ point }) => point);
  const fitting = fittingMarch(request, wanted);
  if (!fitting.march && request.needsMarch) {
    const fault = fitting.barred ?? barred ?? MARCH.tryAt(request, request.points[0]).fault;
    throw new InputError(`Only the march gives a map or a trace. ${fault}`);
  }
  const marched = new Set(fitting.march?.points);
  return {
    request,
    march: fitting.march,
    choices: choices.map((choice) =>
      choice.method?.needsDevice && !marched.has(choice.point)
        ? cheapestAt(request, choice.point, fitting.barred)
        : choice,
    ),
  };
}
