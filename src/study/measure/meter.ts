// Measures any mix of probes on the same patches: approximate ones by the phase sum, and exact ones by a solver.
import type { Backend } from '../../backend/backend.ts';
import { isExact } from '../../parameters/groups/material.ts';
import type { Meter, Reception } from '../methods/method.ts';
import { sumMeter } from './phase-sum.ts';

export async function prepareMeter(backend: Backend, reception: Reception): Promise<Meter> {
  const { probes, waveField } = reception;
  // An approximate probe goes to a solver too when its field in the air is wanted.
  const solved = probes.filter(({ method }, n) => isExact(method) || (waveField && n === 0));
  const summed = probes.filter(({ method }) => !isExact(method));
  if (solved.length === 0) return sumMeter(backend, reception);
  const { waveMeter } = await import('./wave-meter.ts');
  const waves = waveMeter(backend, { ...reception, probes: solved });
  if (summed.length === 0) return waves;

  const sums = await sumMeter(backend, { ...reception, probes: summed });
  const places = new Map([solved, summed].flatMap((some) => some.map((probe, n) => [probe, n] as const)));
  return {
    batchSize: waves.batchSize,
    taps: probes.map((probe) => {
      const { signal, factor } = (isExact(probe.method) ? waves : sums).taps[places.get(probe)!];
      return { signal: signal + (isExact(probe.method) ? 0 : solved.length), factor };
    }),
    async measure(patches, onAdvance) {
      const others = await sums.measure(patches);
      return (await waves.measure(patches, onAdvance)).map((result, n) => ({
        ...result,
        signals: Float64Array.of(...result.signals, ...others[n].signals),
        qualities: probes.map((probe) =>
          isExact(probe.method) ? result.qualities![places.get(probe)!] : null,
        ),
      }));
    },
  };
}
