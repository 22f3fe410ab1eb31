import { eachPatch, type HemisphereRequest, type HemisphereSums, type Patches } from '../physics/backend.ts';
import { angleWithin, nodeWithin } from '../physics/chebyshev.ts';
import { TAU } from '../physics/numbers.ts';
import { skyDirection, skyRange, type Sky } from '../physics/sky.ts';
import type { Compute } from './compute.ts';
import { COMPLEX_BYTES, inverseFft } from './fft.ts';
import { illuminationParams } from './phase-term.ts';
import type { Surface } from './surface.ts';

function chebyshevAngles(sky: Sky): Float32Array<ArrayBuffer> {
  const { low, high } = skyRange(sky);
  return new Float32Array(sky.nx * sky.ny).map((_, bin) => {
    const { z } = skyDirection(sky, bin);
    return Number.isNaN(z) ? -1 : angleWithin(sky.source.z + z, low, high) / TAU;
  });
}

/** Transforms as many nodes at a time as fit in `batchFacets`, so memory does not grow with their number. */
export async function hemisphere(
  compute: Compute,
  surface: Surface,
  patches: Patches,
  { sky, illumination, heightUnit, nodes: nodeCounts }: HemisphereRequest,
  batchFacets: number,
): Promise<HemisphereSums> {
  const bins = sky.nx * sky.ny;
  const { low, high } = skyRange(sky);
  const angles = surface.hold('sky angles', JSON.stringify(sky), () =>
    compute.upload('sky angles', chebyshevAngles(sky)),
  );
  const unfinished = compute.buffers.storage('unfinished field', COMPLEX_BYTES * bins);
  const means = compute.cleared('field means', COMPLEX_BYTES * bins);
  const squaredDeviations = compute.cleared('field deviations', 4 * bins);
  const mostLayers = Math.max(1, Math.floor(batchFacets / bins));

  eachPatch(patches).forEach((patch, index) => {
    const nodes = nodeCounts[index];
    const heights = surface.field(patch);
    const turns = new Float32Array(nodes).map((_, node) => heightUnit * nodeWithin(node, nodes, low, high));
    const nodeTurns = compute.upload('node turns', turns);
    for (let firstNode = 0; firstNode < nodes; firstNode += mostLayers) {
      const layers = Math.min(mostLayers, nodes - firstNode);
      const fill = (input: GPUBuffer): void =>
        compute.dispatch({
          shader: 'hemisphere-source',
          params: {
            ...illuminationParams(illumination, heights),
            widthBits: Math.log2(sky.nx),
            firstNode,
            layers,
          },
          bindings: [heights.buffer, nodeTurns, input],
          size: bins,
        });
      const transforms = inverseFft(compute, { size: sky, stored: sky, layers, fill, output: 'transforms' });
      compute.dispatch({
        shader: 'hemisphere',
        params: { nodes, firstNode, layers, patches: index + 1 },
        bindings: [transforms, angles, unfinished, means, squaredDeviations],
        size: bins,
      });
    }
  });

  const [mean, squaredDeviation] = await Promise.all([
    compute.read(means, COMPLEX_BYTES * bins),
    compute.read(squaredDeviations, 4 * bins),
  ]);
  return { mean: new Float32Array(mean), squaredDeviation: new Float32Array(squaredDeviation) };
}
