import { FORMAT_VERSION, type Report } from '../../backend/report.ts';
import { degrees, type Complex } from '../../base/numbers.ts';
import type { LinkOptions } from '../../parameters/studies.ts';
import type { PathAxis } from '../../physics/radio/choices.ts';
import { deepestFades, horizonOf, reflectionAt, type Fade } from '../../physics/radio/fades.ts';
import { propagationOf, type Reflection } from '../../physics/radio/propagation.ts';
import type { CurveModel } from '../../physics/surface/height-models.ts';
import { planPath, type PathPlan } from './plan.ts';
import { pathWarnings } from './warnings.ts';

/** Each is null beyond the horizon. */
interface RayValues {
  grazing: number | null;
  pathDifference: number | null;
  /** Keeps its two parts, so that every row of a CSV has the same columns. */
  fresnel: { re: number | null; im: number | null };
  divergence: number | null;
  roughness: number | null;
  /** χ, the share of the reflected field that roughness leaves. */
  amplitude: number | null;
  /** One way, relative to free space. */
  factorDb: number | null;
  twoWayDb: number | null;
  /** What `factorDb` would be if a fade fell here. */
  floorDb: number | null;
}

export interface PathRow extends RayValues {
  model: CurveModel;
  range: number;
  txHeight: number;
  rxHeight: number;
}

export interface LinkReport extends Report {
  parameters: PathPlan['parameters'];
  /** What the factor leaves out. */
  note: string;
  /** Null for a perfect conductor. */
  permittivity: Complex | null;
  /** The length that is swept. `horizon` and each fade's `at` are values of it. */
  axis: PathAxis;
  horizon: number | null;
  /** The deepest over the sweep, between the rows too, for each model and for a smooth surface. */
  fades: Fade[];
  rows: PathRow[];
}

function rayValues(reflection: Reflection | null, model: CurveModel): RayValues {
  const propagation = reflection && propagationOf(reflection, model);
  const { amplitude = null, factorDb = null, floorDb = null } = propagation ?? {};
  return {
    grazing: reflection && degrees(reflection.grazing),
    pathDifference: reflection && reflection.pathDifference,
    fresnel: { re: null, im: null, ...reflection?.fresnel },
    divergence: reflection && reflection.divergence,
    roughness: reflection && reflection.roughness,
    amplitude,
    factorDb,
    twoWayDb: factorDb && 2 * factorDb,
    floorDb,
  };
}

/** The propagation factor of a radio path over rough sea or ground, by each roughness model. */
export function link(options: LinkOptions = {}): LinkReport {
  const plan = planPath(options);
  const { sweep, positions, models, parameters } = plan;
  const { range, txHeight, rxHeight, permittivity } = sweep.path;
  const reflections = positions.map((position) => reflectionAt(sweep, position));
  return {
    version: FORMAT_VERSION,
    warnings: pathWarnings(plan),
    parameters,
    note: 'Only the coherent reflection is counted. Diffuse multipath is left out, and so is shadowing, which at these low angles keeps the reflection stronger and the fades deeper.',
    permittivity,
    axis: sweep.axis,
    horizon: horizonOf(sweep),
    fades: sweep.from < sweep.to ? deepestFades(sweep, [...models, 'smooth']) : [],
    rows: models.flatMap((model) =>
      positions.map((position, n) => ({
        model,
        range,
        txHeight,
        rxHeight,
        [sweep.axis]: position,
        ...rayValues(reflections[n], model),
      })),
    ),
  };
}
