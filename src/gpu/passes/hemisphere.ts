import type { HemisphereRequest, HemisphereSums } from '../../backend/operations.ts';
import { eachPatch, type Patches } from '../../backend/patches.ts';
import { signedIndex } from '../../base/numbers.ts';
import { angleWithin, chebyshevAngle, nodeWithin } from '../../physics/math/chebyshev.ts';
import { skyDirection, skyRange, type Sky } from '../../physics/scattering/sky.ts';
import type { Compute, Recording } from '../runtime/compute.ts';
import { OPERATIONS, perInvocation } from '../runtime/costs.ts';
import { shaderFile } from '../runtime/shader-source.ts';
import { StructLayout } from '../runtime/struct-layout.ts';
import { foldConstants, foldOperations } from './butterfly.ts';
import { COLUMN_PADDING, COMPLEX_BYTES, fftScratch, inverseFft, transposingFft } from './fft.ts';
import { illuminationParams } from './phase-term.ts';
import type { Surface } from './surface.ts';

const NODE = new StructLayout(shaderFile('chebyshev'), 'Node');
/** As in shaders/lib/chebyshev.wgsl. */
const UNCOVERED = 2;

function placesOf(sky: Sky): Float32Array<ArrayBuffer> {
  const { low, high } = skyRange(sky);
  return new Float32Array(sky.nx * sky.ny).map((_, bin) => {
    const { z } = skyDirection(sky, bin);
    return Number.isNaN(z) ? UNCOVERED : Math.cos(angleWithin(sky.source.z + z, low, high));
  });
}

function packNodes({ sky, heightUnit }: HemisphereRequest, count: number): Uint8Array<ArrayBuffer> {
  const { low, high } = skyRange(sky);
  return NODE.packArray(
    Array.from({ length: count }, (_, node) => ({
      turnsZ: heightUnit * nodeWithin(node, count, low, high),
      place: Math.cos(chebyshevAngle(node, count)),
      strength: (-1) ** node * Math.sin(chebyshevAngle(node, count)),
    })),
  );
}

/** Transforms the layers that `fill` writes, and adds them to the sums. `targets` are the nodes, places and sums. */
type AddLayers = (
  fill: (terms: GPUBuffer) => void,
  span: { firstNode: number; layers: number },
  targets: GPUBuffer[],
) => void;

function byWholeTransforms(compute: Compute, sky: Sky): AddLayers {
  return (fill, span, targets) => {
    const { layers } = span;
    const transforms = inverseFft(compute, { size: sky, stored: sky, layers, fill, output: 'transforms' });
    compute.dispatch({
      shader: 'hemisphere-gather',
      params: span,
      bindings: [transforms, ...targets],
      size: sky.nx * sky.ny,
      // About half of a sky's bins are above the horizon.
      cost: perInvocation(12 + 4 * span.layers, 3 * span.layers),
    });
  };
}

function byFolding(compute: Compute, sky: Sky): AddLayers | undefined {
  const { nx, ny } = sky;
  const [alongX, alongY] = [nx, ny].map((side) => foldConstants(compute.tuning, side, side));
  if (compute.tuning.rows !== 'folded' || !alongX || !alongY) return undefined;
  const covered = Array.from({ length: nx }, (_, bin) => bin).filter((bin) => skyDirection(sky, bin).z >= 0);
  const firstColumn = Math.min(...covered.map((bin) => signedIndex(bin, nx)));
  const layout = {
    rows: ny,
    width: nx,
    firstColumn,
    columns: covered.length,
    columnStride: ny + COLUMN_PADDING,
  };

  return (fill, span, targets) => {
    const terms = fftScratch(compute, COMPLEX_BYTES * span.layers * nx * ny);
    const columns = compute.buffers.storage(
      'transforms',
      COMPLEX_BYTES * span.layers * layout.columns * layout.columnStride,
    );
    fill(terms);
    transposingFft(compute, alongX, layout, span.layers, [terms, columns]);
    compute.dispatch({
      shader: 'hemisphere-columns',
      constants: alongY,
      params: { ...layout, ...span },
      bindings: [columns, ...targets],
      size: [layout.columns, 1, 1],
      cost: {
        bytes: ny * (8 * span.layers + 20),
        operations: span.layers * (foldOperations(alongY) + 6 * ny),
      },
    });
  };
}

/** Transforms as many nodes at a time as fit in a batch, so memory does not grow with their number. */
export function* hemisphere(
  compute: Compute,
  surface: Surface,
  patches: Patches,
  request: HemisphereRequest,
): Recording<Promise<HemisphereSums>> {
  const { sky, illumination } = request;
  const bins = sky.nx * sky.ny;
  const places = compute.table('sky places', JSON.stringify(sky), () => placesOf(sky));
  const means = compute.cleared('field means', COMPLEX_BYTES * bins);
  const squaredDeviations = compute.cleared('field deviations', 4 * bins);
  // Nodes need two buffers where a batch of patches needs four, so twice as many fit.
  const mostLayers = Math.max(1, Math.floor((2 * compute.tuning.batchFacets) / bins));
  const addLayers = byFolding(compute, sky) ?? byWholeTransforms(compute, sky);

  for (const [index, patch] of eachPatch(patches).entries()) {
    const nodeCount = request.nodes[index];
    const heights = surface.field(patch);
    const nodes = compute.upload('nodes', packNodes(request, nodeCount));
    const sums = compute.cleared('weighted sums', COMPLEX_BYTES * bins);

    for (let firstNode = 0; firstNode < nodeCount; firstNode += mostLayers) {
      const span = { firstNode, layers: Math.min(mostLayers, nodeCount - firstNode) };
      const params = { ...illuminationParams(illumination, heights), ...span, widthBits: Math.log2(sky.nx) };
      const fill = (terms: GPUBuffer): void =>
        compute.dispatch({
          shader: 'hemisphere-source',
          params,
          bindings: [heights.buffer, nodes, terms],
          size: bins / 2,
          cost: perInvocation(
            8 + 16 * span.layers,
            2 * (OPERATIONS.illuminationWeight + span.layers * (OPERATIONS.phasor + 3)),
          ),
        });
      addLayers(fill, span, [nodes, places, sums]);
      yield (index + (firstNode + span.layers) / nodeCount) / request.nodes.length;
    }
    compute.dispatch({
      shader: 'hemisphere',
      params: { nodeCount, patches: index + 1 },
      bindings: [sums, nodes, places, means, squaredDeviations],
      size: bins,
      cost: perInvocation(20, 3 * nodeCount + 7),
    });
  }

  return Promise.all([
    compute.read(means, COMPLEX_BYTES * bins),
    compute.read(squaredDeviations, 4 * bins),
  ]).then(([mean, deviation]) => ({
    mean: new Float32Array(mean),
    squaredDeviation: new Float32Array(deviation),
  }));
}
