// What `link` gives, by any method.
import type { Report } from '../../backend/report.ts';
import { degrees, type Complex } from '../../base/numbers.ts';
import type { PathAxis, PathMethodName } from '../../physics/radio/choices.ts';
import type { Fade } from '../../physics/radio/fades.ts';
import type { Reflection } from '../../physics/radio/propagation.ts';
import type { PathPoint } from './plan.ts';

/** Each is null where no ray is reflected: beyond the horizon, over terrain and under a duct. */
interface RayGeometry {
  grazing: number | null;
  pathDifference: number | null;
  /** Keeps its two parts, so that every row of a CSV has the same columns. */
  fresnel: { re: number | null; im: number | null };
  divergence: number | null;
  roughness: number | null;
}

export interface PathValues extends RayGeometry {
  /** The share of the reflected field that roughness leaves. */
  amplitude: number | null;
  /** One way, relative to free space. */
  factorDb: number | null;
  twoWayDb: number | null;
  /** What `factorDb` would be if a fade fell here. Where a solver cannot tell `factorDb`, it is a bound on it. */
  floorDb: number | null;
}

export interface PathRow extends PathPoint, PathValues {
  model: string;
  /** Between two antennas of no gain. */
  pathLossDb: number | null;
  /** Null where none holds. */
  method: Exclude<PathMethodName, 'auto'> | null;
}

export interface PathReport<Parameters, Row> extends Report {
  parameters: Parameters;
  /** Which methods gave the rows, and why. */
  choice: string;
  /** What the factor leaves out. */
  note: string;
  /** Null for a perfect conductor. */
  permittivity: Complex | null;
  /** The length that is swept. `horizon` and each fade's `at` are values of it. */
  axis: PathAxis;
  horizon: number | null;
  /** The deepest over the sweep, for each model and for a smooth surface. */
  fades: Fade[];
  rows: Row[];
}

export function geometryOf(reflection: Reflection | null): RayGeometry {
  return {
    grazing: reflection && degrees(reflection.grazing),
    pathDifference: reflection && reflection.pathDifference,
    fresnel: { re: null, im: null, ...reflection?.fresnel },
    divergence: reflection && reflection.divergence,
    roughness: reflection && reflection.roughness,
  };
}
