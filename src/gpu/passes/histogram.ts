import type { Bins } from '../../physics/math/moments.ts';
import type { Compute } from '../runtime/compute.ts';
import { perInvocation } from '../runtime/costs.ts';
import { lanesOf } from './reduce.ts';
import type { FieldLayers } from './surface.ts';

export async function histogram(compute: Compute, field: FieldLayers, bins: Bins): Promise<Uint32Array> {
  const { params, groups } = lanesOf(field);
  const counts = compute.cleared('histogram', 4 * bins.count);
  compute.dispatch({
    shader: 'histogram',
    constants: { BINS: bins.count },
    params: { ...params, lowest: bins.from, binsPerUnit: bins.count / (bins.to - bins.from) },
    bindings: [field.buffer, counts],
    size: [groups, field.layers, 1],
    cost: perInvocation(4 * params.steps, 4 * params.steps),
  });
  return new Uint32Array(await compute.read(counts, 4 * bins.count));
}
