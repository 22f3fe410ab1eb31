import { nextPowerOfTwo } from '../../base/numbers.ts';
import { extended } from '../../base/objects.ts';
import type { GridSize } from '../../physics/math/grid.ts';
import type { Compute, Dispatch } from '../runtime/compute.ts';
import { WORKGROUP_SIZE } from '../runtime/costs.ts';
import type { DeviceArray } from '../runtime/parts.ts';
import type { Tuning } from '../runtime/tuning.ts';
import {
  foldConstants,
  foldOperations,
  MOST_STAGES,
  oneRound,
  roundsOperations,
  wholeLine,
  type Rounds,
} from './butterfly.ts';

export const COMPLEX_BYTES = 8;
/** A row is pruned in this many blocks, since a test for each output would cost more than it saves. */
const ROW_BLOCKS = 8;

/** A pass binds what the last one wrote and a buffer for the next, unless it has buffers of its own for either. */
export interface Pass extends Omit<Dispatch, 'bindings'> {
  inputs?: DeviceArray[];
  outputs?: DeviceArray[];
}

/** Shaders that make a first pass's inputs, or use a last one's outputs, start from this. */
export interface StockhamPass extends Pass {
  constants: Rounds & { GROUP_LANES: number; KEPT: number; FIRST: boolean; PRUNED: boolean };
}

/** The first, which may be negative, and the count. */
export type Columns = [number, number];

/** The radix-2 stages in each pass along an axis: as few passes as possible, and as even. */
export function stagesPerPass(length: number): number[] {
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
export function runPasses(compute: Compute, passes: Pass[], output: string, bytes: number): DeviceArray {
  const result = compute.buffers.storage(output, bytes);
  const buffers = [result, compute.buffers.storage('fft scratch', bytes)];
  // The passes alternate between the two buffers, so start on the one that ends in the output.
  if (passes.length % 2 === 1) buffers.reverse();
  for (const pass of passes) {
    const { inputs = [buffers[0]], outputs = [buffers[1]] } = pass;
    compute.dispatch(extended(pass, { bindings: [...inputs, ...outputs] }));
    buffers.reverse();
  }
  return result;
}

/** An inverse 2-D FFT without scaling, of each layer of `fill`. y goes first, while the zero columns are not stored. */
export function inverseFft(
  compute: Compute,
  { fill, output, ...transform }: Transform & { fill: DeviceArray; output: string },
): DeviceArray {
  const [first, ...rest] = [...columnPasses(transform), ...rowPasses(compute.tuning, transform)];
  const { size, layers } = transform;
  const bytes = COMPLEX_BYTES * layers * size.nx * size.ny;
  return runPasses(compute, [{ ...first, inputs: [fill] }, ...rest], output, bytes);
}

export function rowVariant(tuning: Tuning, length: number, stored: number): Tuning['rows'] {
  const fits =
    tuning.rows === 'folded' ? foldConstants(tuning, length, stored) : sharedLine(tuning, length, stored);
  return fits ? tuning.rows : 'passes';
}

/** For a whole line in workgroup memory, if the tuning asks for that and each lane gets some of what is stored. */
export function sharedLine(tuning: Tuning, length: number, stored: number = length): Rounds | undefined {
  const rounds = tuning.rows === 'shared' ? wholeLine(tuning, length) : undefined;
  return rounds && stored >= 2 * rounds.LANES ? rounds : undefined;
}

export function rowPasses(tuning: Tuning, transform: Transform): Pass[] {
  const { size, stored, layers } = transform;
  const constants = tuning.rows === 'folded' && foldConstants(tuning, size.nx, stored.nx);
  if (!constants) return stockhamRows(transform, sharedLine(tuning, size.nx, stored.nx));
  const cost = { bytes: COMPLEX_BYTES * (stored.nx + size.nx), operations: foldOperations(constants) };
  return [{ shader: 'fft-folded', constants, params: { rows: size.ny }, size: [size.ny, layers, 1], cost }];
}

/** Along x, in one trip if `whole` is given. With `columns`, the last pass leaves out most of the others. */
export function stockhamRows(
  { size, stored, layers }: Transform,
  whole?: Rounds,
  columns?: Columns,
): StockhamPass[] {
  const passes = axisPasses(size.nx, stored.nx, { stride: 1, lines: [0, 1], sets: layers * size.ny }, whole);
  const last = passes.at(-1);
  if (last && columns) {
    last.constants.PRUNED = true;
    Object.assign(last.params, { columns, widthBits: Math.log2(size.nx) });
    last.cost.bytes *= (1 + columns[1] / size.nx) / 2;
  }
  return passes;
}

/** Along y, for all the stored columns or only some. */
export function columnPasses(
  { size, stored, layers }: Transform,
  whole?: Rounds,
  lines: Columns = [0, stored.nx],
): StockhamPass[] {
  return axisPasses(size.ny, stored.ny, { stride: stored.nx, lines, sets: layers }, whole);
}

/** Stockham's autosort FFT, which needs no pass to reorder its output. Each of `sets` interleaves `stride` lines. */
function axisPasses(
  length: number,
  stored: number,
  { stride, lines, sets }: { stride: number; lines: Columns; sets: number },
  whole?: Rounds,
): StockhamPass[] {
  let doneBits = 0;
  // A lone butterfly's shader serves lines of any length.
  const passes = whole ? [whole] : stagesPerPass(length).map((stages) => oneRound(stages, 2 ** stages));
  return passes.map((rounds, pass) => {
    const { STAGES, RADIX } = rounds;
    const bits = { strideBits: Math.log2(stride), butterflyBits: Math.log2(length) - STAGES, doneBits };
    doneBits += STAGES;
    const kept = ((pass === 0 ? stored / length : 1) * RADIX) / 2;
    const lanes = whole?.LANES ?? WORKGROUP_SIZE;
    const blocks = Math.min(RADIX, ROW_BLOCKS);
    const butterflies = (sets * lines[1] * length) / RADIX;
    return {
      shader: 'fft',
      constants: extended(rounds, {
        GROUP_LANES: lanes,
        KEPT: kept,
        BLOCKS: blocks,
        PER_BLOCK: RADIX / blocks,
        FIRST: pass === 0,
        PRUNED: false,
      }),
      params: extended(bits, { butterflies, lines, columns: 0, widthBits: 0 }),
      size: [Math.ceil(butterflies / lanes), 1, 1],
      cost: {
        bytes: lanes * COMPLEX_BYTES * (2 * kept + RADIX),
        operations: lanes * roundsOperations(rounds, pass === 0),
      },
    };
  });
}
