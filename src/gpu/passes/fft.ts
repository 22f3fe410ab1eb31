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
  type Folding,
} from './butterfly.ts';

export const COMPLEX_BYTES = 8;
/** Columns a power of two apart would all fall in the same few lines of a cache. */
export const COLUMN_PADDING = 8;

type Pass = Omit<Dispatch, 'bindings'>;

/** One buffer serves every transform's input or halfway result. The next transform overwrites it. */
export function fftScratch(compute: Compute, bytes: number): GPUBuffer {
  return compute.buffers.storage('fft scratch', bytes);
}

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
  /** The input, or what records the pass that writes it into the buffer it is given. */
  fill: GPUBuffer | ((input: GPUBuffer) => void);
  /** The name of the buffer that gets the result. */
  output: string;
  /** Leaves the transform along x to the caller. Rows then keep their stored width. */
  columnsOnly?: boolean;
}

/** An inverse 2-D FFT without scaling, of each layer. y goes first, while the zero columns are not stored. */
export function inverseFft(compute: Compute, transform: Transform): GPUBuffer {
  const { size, stored, layers, fill, output, columnsOnly } = transform;
  const passes = [
    ...axisPasses(size.ny, stored.ny, stored.nx, layers * stored.nx * size.ny),
    ...(columnsOnly ? [] : rowPasses(compute.tuning, transform)),
  ];
  const bytes = COMPLEX_BYTES * layers * (columnsOnly ? stored.nx : size.nx) * size.ny;
  const buffers = [compute.buffers.storage(output, bytes), fftScratch(compute, bytes)];
  // The passes alternate between the two buffers, so start on the one that ends in the output.
  if (passes.length % 2 === 1) buffers.reverse();
  if (typeof fill === 'function') fill(buffers[0]);
  passes.forEach((pass, n) => {
    compute.dispatch({
      ...pass,
      bindings: [n === 0 && typeof fill !== 'function' ? fill : buffers[0], buffers[1]],
    });
    buffers.reverse();
  });
  return buffers[0];
}

export function rowVariant(tuning: Tuning, length: number, stored: number): Tuning['rows'] {
  const fits =
    tuning.rows === 'folded'
      ? foldConstants(tuning, length, stored)
      : length / 4 >= LANES.least && length / 4 <= LANES.most;
  return fits ? tuning.rows : 'passes';
}

function rowPasses(tuning: Tuning, { size: { nx, ny }, stored, layers }: Transform): Pass[] {
  const byRow = { params: { rows: ny, stored: stored.nx }, size: [ny, layers, 1] satisfies Pass['size'] };
  const variant = rowVariant(tuning, nx, stored.nx);
  if (variant === 'passes') return axisPasses(nx, stored.nx, 1, layers * nx * ny);
  const bytes = COMPLEX_BYTES * (stored.nx + nx);
  if (variant === 'folded') {
    const constants = foldConstants(tuning, nx, stored.nx)!;
    return [
      { shader: 'fft-folded', constants, cost: { bytes, operations: foldOperations(constants) }, ...byRow },
    ];
  }
  const constants = { ...butterfly(2), LANES: nx / 4 };
  const perStage = constants.LANES * (twiddleOperations(constants) + butterflyOperations(constants));
  const cost = { bytes, operations: Math.floor(Math.log2(nx) / 2) * perStage };
  return [{ shader: 'fft-shared', constants, cost, ...byRow }];
}

/** Transforms each layer's `rows` rows, and stores `columns` of the outputs as the rows of `bindings[1]`. */
export function transposingFft(
  compute: Compute,
  folding: Folding,
  params: Record<'rows' | 'firstColumn' | 'columns' | 'columnStride', number>,
  layers: number,
  bindings: GPUBuffer[],
): void {
  const bytes = COMPLEX_BYTES * (folding.RADIX * folding.LANES + params.columns);
  const cost = { bytes, operations: foldOperations(folding) };
  compute.dispatch({
    shader: 'fft-transposing',
    constants: folding,
    params,
    bindings,
    size: [params.rows, layers, 1],
    cost,
  });
}

/** Stockham's autosort FFT, which needs no pass to reorder its output. */
function axisPasses(length: number, stored: number, stride: number, values: number): Pass[] {
  let doneBits = 0;
  return stagesPerPass(length).map((stages, pass) => {
    const radix = 2 ** stages;
    const params = { strideBits: Math.log2(stride), butterflyBits: Math.log2(length) - stages, doneBits };
    doneBits += stages;
    const kept = ((pass === 0 ? stored / length : 1) * radix) / 2;
    const constants = { ...butterfly(stages), KEPT: kept, FIRST: pass === 0 };
    const operations = butterflyOperations(constants) + (pass === 0 ? 0 : twiddleOperations(constants));
    const cost = perInvocation(COMPLEX_BYTES * (2 * kept + radix), operations);
    return { shader: 'fft', constants, params, size: values / radix, cost };
  });
}
