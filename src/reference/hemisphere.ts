// The phase sum in every direction. At one vz it is a 2-D FFT, so that is taken at a few Chebyshev nodes
// of vz, and each direction is interpolated to its own.
import type { OnAdvance } from '../backend/backend.ts';
import type { HemisphereRequest, HemisphereSums } from '../backend/operations.ts';
import { TAU } from '../base/numbers.ts';
import { angleWithin, chebyshevWeight, nodeWithin } from '../physics/math/chebyshev.ts';
import type { HeightGrid } from '../physics/math/grid.ts';
import { axisWeights } from '../physics/scattering/illumination.ts';
import { skyDirection, skyRange } from '../physics/scattering/sky.ts';
import { inverseFftSteps } from './fft.ts';
import { inSteps, withPauses, type Steps } from './steps.ts';

/** Σ w·(phase term) for each bin of the sky, real then imaginary, with the phase taken from sample (0, 0). */
export async function hemisphere(
  { nx, ny, heights }: HeightGrid,
  request: HemisphereRequest,
  nodes: number,
  onAdvance?: OnAdvance,
): Promise<Float64Array> {
  const { sky, illumination, heightUnit } = request;
  const { low, high } = skyRange(sky);
  const [alongX, alongY] = [axisWeights(illumination, nx), axisWeights(illumination, ny)];
  const angles = new Float64Array(sky.nx * sky.ny);
  const placing = inSteps(angles.length, 1, (bin) => {
    const { z } = skyDirection(sky, bin);
    angles[bin] = Number.isNaN(z) ? NaN : angleWithin(sky.source.z + z, low, high);
  });
  await withPauses(placing, () => onAdvance?.(0));
  const field = new Float64Array(2 * angles.length);
  const conjugate = new Float64Array(field.length);

  function* addNode(node: number): Steps<void> {
    const vz = TAU * heightUnit * nodeWithin(node, nodes, low, high);
    conjugate.fill(0);
    yield* inSteps(heights.length, 1, (facet) => {
      const height = heights[facet];
      if (Number.isNaN(height)) return;
      const [i, j] = [facet % nx, Math.floor(facet / nx)];
      conjugate[2 * (j * sky.nx + i)] = alongX[i] * alongY[j] * Math.cos(vz * height);
      conjugate[2 * (j * sky.nx + i) + 1] = alongX[i] * alongY[j] * Math.sin(vz * height);
    });
    yield* inverseFftSteps(conjugate, sky);
    yield* inSteps(angles.length, 1, (bin) => {
      const angle = angles[bin];
      if (Number.isNaN(angle)) return;
      const weight = chebyshevWeight(node, nodes, angle);
      field[2 * bin] += weight * conjugate[2 * bin];
      field[2 * bin + 1] -= weight * conjugate[2 * bin + 1];
    });
  }
  for (let node = 0; node < nodes; node++) await withPauses(addNode(node), () => onAdvance?.(node / nodes));
  onAdvance?.(1);
  return field;
}

/** Welford's update (1962), for the `count`th patch. */
export function accumulate(
  { mean, squaredDeviation }: HemisphereSums,
  field: Float64Array,
  count: number,
): void {
  for (let at = 0; at < field.length; at++) {
    const deviation = field[at] - mean[at];
    mean[at] += deviation / count;
    squaredDeviation[at >> 1] += (deviation * deviation * (count - 1)) / count;
  }
}
