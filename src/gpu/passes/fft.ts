import { nextPowerOfTwo } from '../../base/numbers.ts';
import type { GridSize } from '../../physics/math/grid.ts';
import type { Compute, Dispatch } from '../runtime/compute.ts';
import { perInvocation } from '../runtime/costs.ts';
import type { Tuning } from '../runtime/tuning.ts';
import {
  butterfly,
  butterflyOperations,
  foldConstants,
  foldOperations,
  LANES,
  MOST_STAGES,
  twiddleOperations,
  type Butterfly,
} from './butterfly.ts';

export const COMPLEX_BYTES = 8;

/** A pass binds what the last one wrote and a buffer for the next, unless it has buffers of its own for either. */
export interface Pass extends Omit<Dispatch, 'bindings'> {
  inputs?: GPUBuffer[];
  outputs?: GPUBuffer[];
}

/** Shaders that make a first pass's inputs, or use a last one's outputs, start from this. */
export interface StockhamPass extends Pass {
  constants: Butterfly & { KEPT: number; FIRST: boolean; PRUNED: boolean };
  size: number;
}

/** The first, which may be negative, and the count. */
export type Columns = [number, number];

/** The radix-2 stages in each pass along an axis: as few passes as possible, and as even. */
function stagesPerPass(length: number): number[] {
  const stages = Math.log2(length);
  const passes = Math.ceil(stages / MOST_STAGES);
  return Array.from({ length: passes }, (_, pass) => Math.ceil((stages - pass) / passes));
}

/** How many wavenumbers of an axis to store, so as to hold all up to ±`band`. */
export function storedLength(length: number, band: number): number {
  if (length === 1) return 1;
  // Below an eighth there is little left to save, and each share needs a pipeline of its own.
  const least = Math.max(length / 8, (2 * length) / 2 ** stagesPerPass(length)[0]);
  return Math.min(length, Math.max(least, nextPowerOfTwo(2 * (band + 1))));
}

export interface Transform {
  size: GridSize;
  /** The input's size. It is smaller than `size` when only the low wavenumbers are stored. */
  stored: GridSize;
  layers: number;
}

/** Runs passes that each read what the last one wrote, of at most `bytes`. The result is in the buffer named `output`. */
export function runPasses(compute: Compute, passes: Pass[], output: string, bytes: number): GPUBuffer {
  const result = compute.buffers.storage(output, bytes);
  const buffers = [result, compute.buffers.storage('fft scratch', bytes)];
  // The passes alternate between the two buffers, so start on the one that ends in the output.
  if (passes.length % 2 === 1) buffers.reverse();
  for (const { inputs = [buffers[0]], outputs = [buffers[1]], ...pass } of passes) {
    compute.dispatch({ ...pass, bindings: [...inputs, ...outputs] });
    buffers.reverse();
  }
  return result;
}

/** An inverse 2-D FFT without scaling, of each layer of `fill`. y goes first, while the zero columns are not stored. */
export function inverseFft(
  compute: Compute,
  { fill, output, ...transform }: Transform & { fill: GPUBuffer; output: string },
): GPUBuffer {
  const [first, ...rest] = [...columnPasses(transform), ...rowPasses(compute.tuning, transform)];
  const { size, layers } = transform;
  return runPasses(
    compute,
    [{ ...first, inputs: [fill] }, ...rest],
    output,
    COMPLEX_BYTES * layers * size.nx * size.ny,
  );
}

export function rowVariant(tuning: Tuning, length: number, stored: number): Tuning['rows'] {
  return rowKernel(tuning, length, stored) ? tuning.rows : 'passes';
}

/** A kernel that ends a row's transform, and its operations for one row. */
export interface RowKernel {
  variant: Tuning['rows'];
  constants: Butterfly & { LANES: number };
  operations: number;
}

/** The kernel that transforms a row in one trip, if the tuning's variant suits its size. */
export function rowKernel(tuning: Tuning, length: number, stored: number): RowKernel | undefined {
  const variant = tuning.rows;
  if (variant === 'folded') {
    const constants = foldConstants(tuning, length, stored);
    return constants && { variant, constants, operations: foldOperations(constants) };
  }
  const constants = { ...butterfly(2), LANES: length / 4 };
  if (variant === 'passes' || constants.LANES < LANES.least || constants.LANES > LANES.most) return undefined;
  return { variant, constants, operations: Math.floor(Math.log2(length) / 2) * stageOperations(constants) };
}

/** The kernel that does only a row's last Stockham pass. */
export function lastPassKernel(length: number): RowKernel {
  const stages = stagesPerPass(length).at(-1)!;
  const constants = { ...butterfly(stages), LANES: length / 2 ** stages };
  return { variant: 'passes', constants, operations: stageOperations(constants) };
}

function stageOperations(constants: RowKernel['constants']): number {
  return constants.LANES * (twiddleOperations(constants) + butterflyOperations(constants));
}

export function rowPasses(tuning: Tuning, transform: Transform): Pass[] {
  const { size, stored, layers } = transform;
  const kernel = rowKernel(tuning, size.nx, stored.nx);
  if (!kernel) return stockhamRows(transform);
  return [
    {
      shader: `fft-${kernel.variant}`,
      constants: kernel.constants,
      params: { stored: [stored.nx, 0] },
      size: [layers * size.ny, 1, 1],
      cost: { bytes: COMPLEX_BYTES * (stored.nx + size.nx), operations: kernel.operations },
    },
  ];
}

/** Along x. The last pass stores only `columns`, if they are given. */
export function stockhamRows({ size, stored, layers }: Transform, columns?: Columns): StockhamPass[] {
  const passes = axisPasses(size.nx, stored.nx, 1, [0, 1], layers * size.ny);
  const last = passes.at(-1);
  if (last && columns) {
    last.constants.PRUNED = true;
    last.params.columns = columns;
    last.cost.bytes *= (1 + columns[1] / size.nx) / 2;
  }
  return passes;
}

/** Along y, for all the stored columns or only some. */
export function columnPasses(
  { size, stored, layers }: Transform,
  columns: Columns = [0, stored.nx],
): StockhamPass[] {
  return axisPasses(size.ny, stored.ny, stored.nx, columns, layers);
}

/** Stockham's autosort FFT, which needs no pass to reorder its output. Each of `sets` interleaves `stride` lines. */
function axisPasses(
  length: number,
  stored: number,
  stride: number,
  lines: Columns,
  sets: number,
): StockhamPass[] {
  let doneBits = 0;
  return stagesPerPass(length).map((stages, pass) => {
    const radix = 2 ** stages;
    const bits = { strideBits: Math.log2(stride), butterflyBits: Math.log2(length) - stages, doneBits };
    doneBits += stages;
    const kept = ((pass === 0 ? stored / length : 1) * radix) / 2;
    const constants = { ...butterfly(stages), KEPT: kept, FIRST: pass === 0, PRUNED: false };
    const operations = butterflyOperations(constants) + (pass === 0 ? 0 : twiddleOperations(constants));
    return {
      shader: 'fft',
      constants,
      params: { ...bits, lines, columns: lines },
      size: (sets * lines[1] * length) / radix,
      cost: perInvocation(COMPLEX_BYTES * (2 * kept + radix), operations),
    };
  });
}
