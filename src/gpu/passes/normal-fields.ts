// From noise to Bx + iBy or to a pair of A fields: whole, or with the end of the transform along x still to do.
import type { Compute } from '../runtime/compute.ts';
import type { Tuning } from '../runtime/tuning.ts';
import { LANES } from './butterfly.ts';
import {
  columnPasses,
  COMPLEX_BYTES,
  lastPassKernel,
  rowKernel,
  rowPasses,
  runPasses,
  stockhamRows,
  type RowKernel,
} from './fft.ts';
import { noisePass, storedBand, type NoiseLayers } from './noise.ts';

/** How one kernel ends the rows of A and of B, and how many wavenumbers of each are stored. */
export interface FusedRows extends RowKernel {
  constants: RowKernel['constants'] & { GROUP_LANES: number };
  widths: [number, number];
}

export function planRows(tuning: Tuning, slopes: NoiseLayers, bases: NoiseLayers): FusedRows | undefined {
  if (!tuning.fused) return undefined;
  const { nx } = slopes.spectrum;
  const widths: FusedRows['widths'] = [storedBand(slopes.spectrum).nx, storedBand(bases.spectrum).nx];
  const widest = Math.max(...widths);
  // A narrow band folds even where whole rows would go through workgroup memory.
  const folded = tuning.rows === 'passes' ? undefined : rowKernel({ ...tuning, rows: 'folded' }, nx, widest);
  const kernel = folded ?? rowKernel(tuning, nx, widest) ?? lastPassKernel(nx);
  return {
    ...kernel,
    constants: { ...kernel.constants, GROUP_LANES: Math.min(kernel.constants.LANES, LANES.most) },
    widths: folded ? [widest, widest] : widths,
  };
}

/** The fields, less what a `RowKernel` of the variant `leftTo` will do. Their rows store `width` wavenumbers. */
export function normalFields(
  compute: Compute,
  fields: NoiseLayers,
  output: string,
  leftTo?: Tuning['rows'],
  width: number = storedBand(fields.spectrum).nx,
): GPUBuffer {
  const { spectrum: size, layers } = fields;
  const transform = { size, stored: { nx: width, ny: storedBand(size).ny }, layers };
  const [first, ...columns] = columnPasses(transform);
  const rows = leftTo
    ? stockhamRows(transform).slice(0, leftTo === 'passes' ? -1 : 0)
    : rowPasses(compute.tuning, transform);
  const bytes = COMPLEX_BYTES * layers * (rows.length > 0 ? size.nx : width) * size.ny;
  // A profile has no pass along y to make its noise.
  const start = first
    ? noisePass(compute, fields, transform.stored, first)
    : noisePass(compute, fields, transform.stored, stockhamRows(transform)[0], false);
  return runPasses(compute, [start, ...columns, ...rows], output, bytes);
}
