// Trials of whole studies, through the same code as the commands.
import type { Backend } from '../backend/backend.ts';
import type { GeneratedPatches } from '../backend/patches.ts';
import { linspace, minus, quotient, scaled, signedIndex, TAU, type Complex } from '../base/numbers.ts';
import type { GpuBackend } from '../gpu/gpu-backend.ts';
import type { SimulateOptions } from '../parameters/studies.ts';
import type { WithLists } from '../parameters/sweeps.ts';
import { factorFor, kirchhoffFactor } from '../physics/scattering/factors.ts';
import { skyDirection } from '../physics/scattering/sky.ts';
import { CpuBackend } from '../reference/cpu-backend.ts';
import type { SkySums } from '../study/hemisphere/hemisphere.ts';
import { planSimulation } from '../study/simulation/plan.ts';
import { runSimulation, type Totals } from '../study/simulation/run.ts';
import { batchPlan, EVEN, patchAt, sumError, type Trial } from './trial.ts';

const cpu = new CpuBackend();

/** One given surface in every direction: its histogram, the transforms and the read-back. */
export function hemisphereTrial(gpu: GpuBackend, options: WithLists<SimulateOptions>): Trial {
  const { hemisphere, patches } = planSimulation({
    wavelength: 1,
    ...options,
    rmsHeight: 0.5,
    patches: 1,
    hemisphere: true,
  });
  const { sky } = hemisphere!;
  const run = async (backend: Backend): Promise<SkySums> => {
    const [{ peak }] = await backend.run('sums', patches, { illumination: 'uniform', terms: [] });
    return (await hemisphere!.measure(backend, patches, peak, [0.5]))[0];
  };
  let skySums: SkySums;
  return {
    facets: sky.nx * sky.ny,
    work: async (repeats) => {
      for (let n = 0; n < repeats; n++) skySums = await run(gpu);
    },
    error: async () => {
      // A spiral of directions, out from the mirror direction.
      const bins = linspace(0, 1, 64)
        .toReversed()
        .map(
          (t) =>
            (Math.round(0.4 * sky.ny * t * t * Math.sin(40 * t)) & (sky.ny - 1)) * sky.nx +
            (Math.round(-0.45 * sky.nx * t * t * Math.cos(20 * t) ** 2) & (sky.nx - 1)),
        )
        .filter((bin) => skyDirection(sky, bin).z >= 0);
      const terms = bins.map((bin) => ({
        turnsX: signedIndex(bin % sky.nx, sky.nx) / sky.nx,
        turnsY: signedIndex(Math.floor(bin / sky.nx), sky.ny) / sky.ny,
        turnsZ: 0.5 * (sky.source.z + skyDirection(sky, bin).z),
      }));
      const facets = sky.nx * sky.ny;
      const own = (n: number): Complex => ({
        re: facets * skySums.mean[2 * bins[n]],
        im: facets * skySums.mean[2 * bins[n] + 1],
      });
      return sumError(patchAt(patches, 0), terms, own, 1 / facets);
    },
    onCpu: () => run(cpu),
  };
}

/** Each roughness would be a sea of its own, so one sea's recipe takes the place of the default's under all 32. */
function ensemblePlan(gpu: GpuBackend, options: WithLists<SimulateOptions>): ReturnType<typeof batchPlan> {
  if (options.wind === undefined) return batchPlan(gpu, { ...options, roughness: EVEN });
  const plan = batchPlan(gpu, { ...options, spectrum: undefined, wind: undefined, roughness: EVEN });
  const { patches } = batchPlan(gpu, options);
  return { ...plan, patches, families: [{ ...plan.families[0], patches }] };
}

/** Generation and 32 sums, through the same code as `simulate`. */
export function ensembleTrial(gpu: GpuBackend, options: WithLists<SimulateOptions>): Trial {
  const { patches, facets, ...plan } = ensemblePlan(gpu, options);
  const count = 4 * patches.count;
  let first = 0;
  let steps: Totals[] = [];
  const run = async (backend: Backend, some: GeneratedPatches): Promise<Totals[]> => {
    const totals: Totals[] = [];
    for await (const step of runSimulation(backend, { ...plan, patches: some })) totals.push(step);
    return totals;
  };
  return {
    facets: 4 * facets,
    work: async (repeats) => {
      steps = await run(gpu, { ...patches, first, count: repeats * count });
      first += repeats * count;
    },
    error: async () => {
      // The running sums before and after the last batch give that batch's own.
      const [before, after] = steps.slice(-2).map(({ sums }) => sums);
      const last = after.patches - before.patches;
      const perPatch = facets / patches.count;
      const heights = new Float64Array(last * perPatch);
      for (let n = 0; n < last; n++) heights.set(patchAt(patches, first - last + n).heights, n * perPatch);
      // The first channel of each roughness, over what a mirror gives in it.
      const [{ boundary, geometry }, channels] = [plan.rows[0], plan.observations.length];
      const mirror = scaled(factorFor(kirchhoffFactor, boundary, geometry), 1 / perPatch);
      const own = (n: number): Complex =>
        quotient(minus(after.rows[n * channels].sum, before.rows[n * channels].sum), mirror);
      const terms = EVEN.map((roughness) => ({ turnsX: 0, turnsY: 0, turnsZ: roughness / TAU }));
      return sumError({ nx: perPatch, ny: last, heights }, terms, own, 1 / heights.length);
    },
    onCpu: () => run(cpu, { ...patches, count: 1 }),
  };
}
