import type { GridSize } from '../physics/geometry.ts';
import { nextPowerOfTwo } from '../physics/numbers.ts';
import type { Compute } from './compute.ts';

/** A radix-32 butterfly takes 64 registers, about the most that leaves a GPU well occupied. */
const MOST_STAGES = 5;
export const COMPLEX_BYTES = 8;

/** The radix-2 stages in each pass along an axis: as few passes as possible, and as even. */
function stagesPerPass(length: number): number[] {
  const stages = Math.log2(length);
  const passes = Math.ceil(stages / MOST_STAGES);
  return Array.from({ length: passes }, (_, pass) => Math.ceil((stages - pass) / passes));
}

/** How many wavenumbers of an axis to store, so as to hold all up to ±`band`. */
export function storedLength(length: number, band: number): number {
  // Below an eighth there is little left to save, and each share needs a pipeline of its own.
  const least = Math.max(length / 8, (2 * length) / 2 ** stagesPerPass(length)[0]);
  return Math.min(length, Math.max(least, nextPowerOfTwo(2 * (band + 1))));
}

export interface Transform {
  size: GridSize;
  /** The input's size. It is smaller than `size` when only the low wavenumbers are stored. */
  stored: GridSize;
  layers: number;
  /** Records the pass that writes the input into the buffer it is given. */
  fill: (input: GPUBuffer) => void;
  /** The name of the buffer that gets the result. */
  output: string;
}

/** An inverse 2-D FFT without scaling, of each layer. y goes first, while the zero columns are not stored. */
export function inverseFft(compute: Compute, { size, stored, layers, fill, output }: Transform): GPUBuffer {
  const passes = [
    ...axisPasses(size.ny, stored.ny, stored.nx, layers * stored.nx * size.ny),
    ...axisPasses(size.nx, stored.nx, 1, layers * size.nx * size.ny),
  ];
  const bytes = COMPLEX_BYTES * layers * size.nx * size.ny;
  const buffers = [compute.buffers.storage(output, bytes), compute.buffers.storage('fft scratch', bytes)];
  // The passes alternate between the two buffers, so start on the one that ends in the output.
  if (passes.length % 2 === 1) buffers.reverse();
  fill(buffers[0]);
  for (const pass of passes) {
    compute.dispatch({ shader: 'fft', ...pass, bindings: buffers });
    buffers.reverse();
  }
  return buffers[0];
}

interface Pass {
  constants: Record<string, number | boolean>;
  params: Record<string, number>;
  size: number;
}

function axisPasses(length: number, stored: number, stride: number, values: number): Pass[] {
  let doneBits = 0;
  return stagesPerPass(length).map((stages, pass) => {
    const radix = 2 ** stages;
    const params = { strideBits: Math.log2(stride), butterflyBits: Math.log2(length) - stages, doneBits };
    doneBits += stages;
    const kept = ((pass === 0 ? stored / length : 1) * radix) / 2;
    return {
      constants: { STAGES: stages, RADIX: radix, HALF_RADIX: radix / 2, KEPT: kept, FIRST: pass === 0 },
      params,
      size: values / radix,
    };
  });
}
