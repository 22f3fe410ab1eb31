// From noise to Bx + iBy or to a pair of A fields: whole, or with the end of the transform along x still to do.
import { extended } from '../../base/objects.ts';
import type { Compute } from '../runtime/compute.ts';
import type { DeviceArray } from '../runtime/parts.ts';
import type { Constants } from '../runtime/shader-source.ts';
import type { Tuning } from '../runtime/tuning.ts';
import { foldConstants, foldOperations, LANES, oneRound, roundsOperations } from './butterfly.ts';
import {
  columnPasses,
  COMPLEX_BYTES,
  rowPasses,
  runPasses,
  sharedLine,
  stagesPerPass,
  stockhamRows,
} from './fft.ts';
import { noisePass, storedBand, type NoiseLayers } from './noise.ts';

/** How one kernel ends the rows of A and of B. */
export interface FusedRows {
  shader: string;
  variant: Tuning['rows'];
  constants: Constants & Record<'RADIX' | 'LANES' | 'GROUP_LANES', number>;
  /** The wavenumbers that each stores along x. */
  widths: number[];
  /** For one row of one field. */
  operations: number;
}

export function planRows(tuning: Tuning, layersOfA: NoiseLayers, layersOfB: NoiseLayers): FusedRows {
  const { nx } = layersOfA.spectrum;
  const bands = [layersOfA, layersOfB].map(({ spectrum }) => storedBand(spectrum).nx);
  const widest = Math.max(...bands);
  const folding = tuning.rows !== 'passes' && foldConstants(tuning, nx, widest);
  if (folding) {
    const constants = extended(folding, { GROUP_LANES: folding.LANES });
    return {
      shader: 'heights-folded',
      variant: 'folded',
      constants,
      widths: [widest, widest],
      operations: foldOperations(folding),
    };
  }
  const whole = sharedLine(tuning, nx);
  const rounds = whole ?? oneRound(stagesPerPass(nx).at(-1)!, nx);
  const widths = bands.map((band) => Math.max(band, 2 * (whole?.LANES ?? 0)));
  const [keptOfA, keptOfB] = widths.map((width) => (whole ? width : nx) / (2 * rounds.LANES));
  return {
    shader: 'heights-fused',
    variant: whole ? 'shared' : 'passes',
    constants: extended(rounds, {
      GROUP_LANES: Math.min(rounds.LANES, LANES.most),
      FIRST: whole !== undefined,
      KEPT_OF_A: keptOfA,
      KEPT_OF_B: keptOfB,
    }),
    widths,
    operations: rounds.LANES * roundsOperations(rounds, whole !== undefined),
  };
}

/** The fields, less what the kernel of the variant `leftTo` will do. Their rows store `width` wavenumbers. */
export function normalFields(
  compute: Compute,
  fields: NoiseLayers,
  output: string,
  leftTo?: Tuning['rows'],
  width: number = storedBand(fields.spectrum).nx,
): DeviceArray {
  const { spectrum: size, layers } = fields;
  const transform = { size, stored: { nx: width, ny: storedBand(size).ny }, layers };
  const [first, ...columns] = columnPasses(transform);
  const rows =
    leftTo === undefined
      ? rowPasses(compute.tuning, transform)
      : leftTo === 'passes'
        ? stockhamRows(transform).slice(0, -1)
        : [];
  const bytes = COMPLEX_BYTES * layers * (rows.length > 0 ? size.nx : width) * size.ny;
  // A profile has no pass along y, so its noise takes one of its own.
  const start = noisePass(compute, fields, transform.stored, first);
  return runPasses(compute, [start, ...columns, ...rows], output, bytes);
}
