import { clamp, nextPowerOfTwo } from '../../base/numbers.ts';
import type { GridSize } from '../../physics/math/grid.ts';
import type { Compute, Dispatch } from '../runtime/compute.ts';
import type { Constants } from '../runtime/shader-source.ts';
import type { Tuning } from '../runtime/tuning.ts';

/** A radix-32 butterfly takes 64 registers, about the most that leaves a GPU well occupied. */
const MOST_STAGES = 5;
/** Fewer lanes would leave a SIMD unit part empty, and WebGPU promises no more. */
const LANES = { least: 16, most: 256 };
const FEW_FOLDS = 16;
export const COMPLEX_BYTES = 8;
/** Columns a power of two apart would all fall in the same few lines of a cache. */
export const COLUMN_PADDING = 8;

type Pass = Omit<Dispatch, 'bindings'>;

/** The radix-2 stages in each pass along an axis: as few passes as possible, and as even. */
function stagesPerPass(length: number): number[] {
  const stages = Math.log2(length);
  const passes = Math.ceil(stages / MOST_STAGES);
  return Array.from({ length: passes }, (_, pass) => Math.ceil((stages - pass) / passes));
}

function butterfly(stages: number): Constants {
  return { STAGES: stages, RADIX: 2 ** stages, HALF_RADIX: 2 ** (stages - 1) };
}

/** How many wavenumbers of an axis to store, so as to hold all up to ±`band`. */
export function storedLength(length: number, band: number): number {
  // Below an eighth there is little left to save, and each share needs a pipeline of its own.
  const least = Math.max(length / 8, (2 * length) / 2 ** stagesPerPass(length)[0]);
  return Math.min(length, Math.max(least, nextPowerOfTwo(2 * (band + 1))));
}

/** The constants of shaders/lib/fold.wgsl for such a line, unless folding does not suit it. */
export function foldConstants(
  { foldStages, mostFolds }: Tuning,
  length: number,
  stored: number,
): Constants | undefined {
  // A larger butterfly is slower in itself, and pays only where it saves many folds.
  const wanted = clamp(Math.log2(stored / FEW_FOLDS), Math.min(foldStages, MOST_STAGES), foldStages);
  const stages = Math.min(wanted, Math.log2(length / LANES.least), Math.log2(stored / 2));
  const [lanes, folds] = [length / 2 ** stages, stored / 2 ** stages];
  if (stages < 1 || lanes > LANES.most || folds > mostFolds) return undefined;
  return { ...butterfly(stages), LANES: lanes, FOLDS: folds, FOLDS_AT_ONCE: Math.min(folds, 4) };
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
  const buffers = [compute.buffers.storage(output, bytes), compute.buffers.storage('fft scratch', bytes)];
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
  if (variant === 'folded')
    return [{ shader: 'fft-folded', constants: foldConstants(tuning, nx, stored.nx), ...byRow }];
  if (variant === 'shared')
    return [{ shader: 'fft-shared', constants: { ...butterfly(2), LANES: nx / 4 }, ...byRow }];
  return axisPasses(nx, stored.nx, 1, layers * nx * ny);
}

function axisPasses(length: number, stored: number, stride: number, values: number): Pass[] {
  let doneBits = 0;
  return stagesPerPass(length).map((stages, pass) => {
    const radix = 2 ** stages;
    const params = { strideBits: Math.log2(stride), butterflyBits: Math.log2(length) - stages, doneBits };
    doneBits += stages;
    const kept = ((pass === 0 ? stored / length : 1) * radix) / 2;
    return {
      shader: 'fft',
      constants: { ...butterfly(stages), KEPT: kept, FIRST: pass === 0 },
      params,
      size: values / radix,
    };
  });
}
