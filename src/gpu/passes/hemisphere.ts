import sourceShader from '../../../shaders/hemisphere/hemisphere-source.wgsl?raw';
import sumShader from '../../../shaders/hemisphere/hemisphere.wgsl?raw';
import type { HemisphereRequest, HemisphereSums } from '../../backend/operations.ts';
import { countOf, eachPatch, type Patches } from '../../backend/patches.ts';
import { signedIndex } from '../../base/numbers.ts';
import { memoized } from '../../base/objects.ts';
import { angleWithin, chebyshevAngle, nodeWithin } from '../../physics/math/chebyshev.ts';
import { skyDirection, skyRange, type Sky } from '../../physics/scattering/sky.ts';
import type { Compute, Recording } from '../runtime/compute.ts';
import { OPERATIONS, type Cost } from '../runtime/costs.ts';
import type { DeviceArray } from '../runtime/parts.ts';
import { addShader, shaderFile } from '../runtime/shader-source.ts';
import { StructLayout } from '../runtime/struct-layout.ts';
import {
  columnPasses,
  COMPLEX_BYTES,
  runPasses,
  sharedLine,
  stockhamRows,
  type Columns,
  type Pass,
  type StockhamPass,
} from './fft.ts';
import { illuminationParams } from './phase-term.ts';
import type { Surface } from './surface.ts';

addShader('hemisphere-source', sourceShader);
addShader('hemisphere', sumShader);

const NODE = new StructLayout(shaderFile('chebyshev'), 'Node');
/** As in shaders/lib/chebyshev.wgsl. */
const UNCOVERED = 2;
/** Columns are left out in blocks that fill whole lines of a cache. */
const COLUMN_BLOCK = 16;

function placesOf(sky: Sky): Float32Array<ArrayBuffer> {
  const { low, high } = skyRange(sky);
  return new Float32Array(sky.nx * sky.ny).map((_, bin) => {
    const { z } = skyDirection(sky, bin);
    return Number.isNaN(z) ? UNCOVERED : Math.cos(angleWithin(sky.source.z + z, low, high));
  });
}

/** Each patch's nodes in turn. */
function packNodes({ sky, heightUnit, nodes }: HemisphereRequest): Uint8Array<ArrayBuffer> {
  const { low, high } = skyRange(sky);
  return NODE.packArray(
    nodes.flatMap((count) =>
      Array.from({ length: count }, (_, node) => ({
        turnsZ: heightUnit * nodeWithin(node, count, low, high),
        place: Math.cos(chebyshevAngle(node, count)),
        strength: (-1) ** node * Math.sin(chebyshevAngle(node, count)),
      })),
    ),
  );
}

/** The columns that reach above the horizon. The row through the mirror direction has them all. */
const coveredColumns = memoized((sky: Sky): Columns => {
  const covered = Array.from({ length: sky.nx }, (_, bin) => bin)
    .filter((bin) => skyDirection(sky, bin).z >= 0)
    .map((bin) => Math.floor(signedIndex(bin, sky.nx) / COLUMN_BLOCK));
  const [first, last] = [Math.min(...covered), Math.max(...covered)];
  return [first * COLUMN_BLOCK, Math.min(sky.nx, (last + 1 - first) * COLUMN_BLOCK)];
});

/** `pass` for a shader that loops over `layers`. The costs that it adds are for each of its points. */
function overLayers(pass: StockhamPass, layers: number, once: Cost, perLayer: Cost): Pass {
  const { GROUP_LANES, RADIX } = pass.constants;
  const [points, butterflies] = [GROUP_LANES * RADIX, Number(pass.params.butterflies) / layers];
  return {
    ...pass,
    params: { ...pass.params, butterflies },
    size: [Math.ceil(butterflies / GROUP_LANES), 1, 1],
    cost: {
      bytes: points * (once.bytes + layers * perLayer.bytes),
      operations: layers * pass.cost.operations + points * (once.operations + layers * perLayer.operations),
    },
  };
}

/** Transforms as many nodes at a time as fit in a batch, so memory does not grow with their number. */
export function* hemisphere(
  { compute, surface }: { compute: Compute; surface: Surface },
  patches: Patches,
  request: HemisphereRequest,
): Recording<Promise<HemisphereSums>> {
  const { sky, illumination } = request;
  const bins = sky.nx * sky.ny;
  const places = compute.table('sky places', JSON.stringify(sky), () => placesOf(sky));
  const nodes = compute.upload('nodes', packNodes(request));
  const sums = compute.buffers.storage('weighted sums', COMPLEX_BYTES * bins);
  const means = compute.cleared('field means', COMPLEX_BYTES * bins);
  const squaredDeviations = compute.cleared('field deviations', 4 * bins);
  // Arrays in parts would need too many bindings at once, so a patch's last step is then a dispatch of its own.
  const endsApart = Array.isArray(sums);
  const spare = (name: string): DeviceArray => compute.buffers.storage(`spare ${name}`, 16);
  const totals = endsApart ? [spare('means'), spare('deviations')] : [means, squaredDeviations];
  // Nodes need two buffers where a batch of patches needs four, so twice as many fit.
  const mostLayers = Math.max(1, Math.floor((2 * compute.tuning.batchFacets) / bins));
  // x goes first, so that the passes along y can leave out the columns beyond the horizon.
  const columns = sky.ny > 1 ? coveredColumns(sky) : undefined;
  // Both axes take one trip, or neither does. A profile's source and sums need a pass each.
  const lines = [sky.nx, sky.ny].map((side) => sharedLine(compute.tuning, side));
  const [alongX, alongY] = lines.every(Boolean) ? lines : [];
  const TILED = alongX !== undefined;

  let [start, end] = [0, 0];
  for (const [index, patch] of eachPatch(patches).entries()) {
    [start, end] = [end, end + request.nodes[index]];
    const heights = surface.field(patch);
    for (let firstNode = start; firstNode < end; firstNode += mostLayers) {
      const layers = Math.min(mostLayers, end - firstNode);
      const transform = { size: sky, stored: sky, layers };
      const [first, ...between] = [
        ...stockhamRows(transform, alongX, columns),
        ...columnPasses(transform, alongY, columns),
      ];
      const last = between.pop()!;
      const span = { firstNode, layers, bins, widthBits: Math.log2(sky.nx) };
      const source = overLayers(
        first,
        layers,
        { bytes: 4, operations: OPERATIONS.illuminationWeight },
        {
          bytes: COMPLEX_BYTES * (first.constants.PRUNED ? columns![1] / sky.nx : 1),
          operations: OPERATIONS.phasor + 3,
        },
      );
      const gather = overLayers(
        last,
        layers,
        { bytes: 28, operations: 12 },
        { bytes: COMPLEX_BYTES, operations: 9 },
      );
      const summing = { ...gather, shader: 'hemisphere', constants: { ...last.constants, TILED } };
      const params = { ...gather.params, ...span, patchNodes: [start, end], patches: index + 1 };
      const passes = [
        {
          ...source,
          shader: 'hemisphere-source',
          constants: { ...first.constants, TILED },
          params: { ...source.params, ...span, ...illuminationParams(illumination, heights) },
          inputs: [heights.buffer, nodes],
        },
        ...between,
        {
          ...summing,
          params: endsApart ? { ...params, patchNodes: [start, end + 1] } : params,
          outputs: [nodes, places, sums, ...totals],
        },
      ];
      runPasses(compute, passes, 'transforms', COMPLEX_BYTES * layers * bins);
      if (endsApart && firstNode + layers === end) {
        compute.dispatch({
          ...summing,
          params: { ...params, firstNode: end, layers: 0 },
          bindings: [spare('source'), nodes, places, sums, means, squaredDeviations],
        });
      }
      yield (index + (firstNode + layers - start) / (end - start)) / request.nodes.length;
    }
  }

  return Promise.all([
    compute.read(means, COMPLEX_BYTES * bins),
    // One patch deviates nowhere from itself.
    countOf(patches) > 1 ? compute.read(squaredDeviations, 4 * bins) : new ArrayBuffer(4 * bins),
  ]).then(([mean, deviation]) => ({
    mean: new Float32Array(mean),
    squaredDeviation: new Float32Array(deviation),
  }));
}
