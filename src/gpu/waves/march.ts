import source from '../../../shaders/waves/march.wgsl?raw';
import { bendAfter, BLOCK, REACH, type MarchedColumns, type MarchRequest } from '../../backend/march.ts';
import { clamp, TAU } from '../../base/numbers.ts';
import type { HeightGrid } from '../../physics/math/grid.ts';
import type { Compute, Recording } from '../runtime/compute.ts';
import { OPERATIONS, WORKGROUP_SIZE, type Cost } from '../runtime/costs.ts';
import { workOf } from '../runtime/pacer.ts';
import type { DeviceArray } from '../runtime/parts.ts';
import { addShader } from '../runtime/shader-source.ts';

addShader('march', source);

const PAIRS = BLOCK / 2;
const HALO = REACH / 2;
const CONSTANTS = { BLOCK, REACH, PAIRS, HALO, SPAN: PAIRS + REACH };

/** A lane's blocks in one submission. A few profiles leave most of a GPU idle, so its rate does not bound their time. */
const MOST_ROUNDS = 2048;
/** The bends on the device at once, over all profiles. */
const MOST_BENDS = 2 ** 16;

/** Where the shader keeps a column's nth number. */
function placeOf(n: number, blocks: number): number {
  return 4 * (((n >> 2) % PAIRS) * (blocks + 1) + Math.floor(n / (2 * BLOCK))) + (n & 3);
}

function packFactors(
  { taps, screen }: MarchRequest,
  places: Uint32Array,
  size: number,
): Float32Array<ArrayBuffer> {
  const first = 4 * (REACH + 1);
  const factors = new Float32Array(first + size);
  taps.forEach((value, n) => (factors[2 * n - (n & 1)] = value));
  screen.forEach(
    (value, n) => (factors[first + places[places.length - screen.length + n]] = value - (~n & 1)),
  );
  return factors;
}

function packBends(
  profiles: HeightGrid,
  shear: number,
  first: number,
  pieces: number,
): Float32Array<ArrayBuffer> {
  const packed = new Float32Array(4 * pieces * profiles.ny);
  const whole = new Uint32Array(packed.buffer);
  for (let n = 0; n < pieces * profiles.ny; n++) {
    const bend = bendAfter(profiles, Math.floor(n / pieces), first + (n % pieces), shear);
    packed[4 * n] = Math.cos(TAU * bend) - 1;
    packed[4 * n + 1] = Math.sin(TAU * bend);
    whole[4 * n + 2] = Math.round(bend * 2 ** 31);
  }
  return packed;
}

/** A column stays in the cache from step to step, so only the arithmetic is counted for each. */
function costOf(heights: number, steps: number, stepsPerPiece: number): Cost {
  const perHeight = 10 * REACH + 8 + (2 * OPERATIONS.complexProduct + 2) / stepsPerPiece;
  return { bytes: 16 * heights, operations: steps * heights * perHeight };
}

export function* march(
  { compute }: { compute: Compute },
  profiles: HeightGrid,
  request: MarchRequest,
): Recording<Promise<MarchedColumns>> {
  const { starts, shear, stepsPerPiece, mirror, screen, readings } = request;
  const { submitter } = compute;
  const heights = starts[0].length / 2;
  const blocks = heights / BLOCK;
  // Idle lanes would hold registers that other profiles could use. Few sizes, because each needs a pipeline.
  const lanes = Math.min(compute.tuning.marchLanes, blocks <= WORKGROUP_SIZE ? WORKGROUP_SIZE : Infinity);
  const places = new Uint32Array(2 * heights).map((_, n) => placeOf(n, blocks));
  const size = 4 * PAIRS * (blocks + 1);
  const bytes = 4 * size * profiles.ny;

  const first = new Float32Array(2 * size * profiles.ny);
  starts.forEach((start, profile) => {
    for (let n = 0; n < start.length; n++) first[profile * size + places[n]] = start[n];
  });
  const columns = compute.upload('march columns', first);
  const factors = compute.upload('march factors', packFactors(request, places, size));
  const read = compute.buffers.storage('march readings', bytes * readings.length);

  const pieces = Math.min(profiles.nx - 1, Math.ceil(MOST_BENDS / profiles.ny));
  const mostSteps = Math.ceil(MOST_ROUNDS / Math.ceil(blocks / lanes));
  const stepWork = profiles.ny * workOf({ ...costOf(heights, 1, stepsPerPiece), bytes: 0 });
  const fixed = {
    blocks,
    stepsPerPiece,
    pieces,
    firstScreened: Math.floor((heights - screen.length / 2) / BLOCK),
    mirror: [mirror.re, mirror.im],
  };
  let [done, unsent, firstPiece] = [0, 0, -pieces];
  let bends!: DeviceArray;
  for (const [index, reading] of readings.entries()) {
    while (done < reading) {
      if (done === (firstPiece + pieces) * stepsPerPiece)
        bends = compute.upload('march bends', packBends(profiles, shear, (firstPiece += pieces), pieces));
      const end = Math.min(reading, (firstPiece + pieces) * stepsPerPiece, done + mostSteps - unsent);
      const steps = clamp(Math.floor((0.9 * submitter.pacer.budget) / stepWork), 1, end - done);
      compute.dispatch({
        shader: 'march',
        constants: { ...CONSTANTS, LANES: lanes },
        params: { ...fixed, firstStep: done, steps, firstPiece },
        bindings: [factors, bends, columns],
        size: [profiles.ny, 1, 1],
        cost: costOf(heights, steps, stepsPerPiece),
      });
      done += steps;
      unsent = (unsent + steps) % mostSteps;
      if (unsent === 0) submitter.submit();
      yield done / readings.at(-1)!;
    }
    compute.copy(columns, (done & 1) * bytes, read, index * bytes, bytes);
  }
  return compute.read(read, bytes * readings.length).then((buffer) =>
    starts.map((_, profile) =>
      readings.map((__, index) => {
        const stored = new Float32Array(buffer, index * bytes + 4 * size * profile, size);
        const column = new Float32Array(places.length);
        for (let n = 0; n < places.length; n++) column[n] = stored[places[n]];
        return column;
      }),
    ),
  );
}
