import { WAVE_PARTS, type PlaneWaveRequest } from '../../backend/wave-sums.ts';
import { TAU } from '../../base/numbers.ts';
import { inSteps, type Steps } from '../steps.ts';

export function* planeWaveSteps(request: PlaneWaveRequest): Steps<Float64Array> {
  const { layers, sources, strengths, targets } = request;
  const [sourceCount, targetCount, width] = [sources.length / 3 / layers, targets.length / 3, 2 * WAVE_PARTS];
  const sums = new Float64Array(width * layers * targetCount);
  yield* inSteps(layers * targetCount, sourceCount, (result) => {
    const [x, y, z] = targets.subarray(3 * (result % targetCount));
    const first = Math.floor(result / targetCount) * sourceCount;
    for (let source = first; source < first + sourceCount; source++) {
      const phase =
        TAU * (x * sources[3 * source] + y * sources[3 * source + 1] + z * sources[3 * source + 2]);
      const cos = Math.cos(phase);
      const sin = Math.sin(phase);
      for (let part = 0, from = width * source; part < width; part += 2, from += 2) {
        sums[width * result + part] += cos * strengths[from] - sin * strengths[from + 1];
        sums[width * result + part + 1] += cos * strengths[from + 1] + sin * strengths[from];
      }
    }
  });
  return sums;
}
