import type { SimulateOptions } from '../../parameters/studies.ts';
import type { Estimate } from '../../physics/math/jackknife.ts';
import { powerSplit } from '../../physics/scattering/ensemble.ts';
import { towardReceiver } from '../../physics/scattering/geometry.ts';
import { skyDirection, type Sky } from '../../physics/scattering/sky.ts';
import type { LobeSamples } from '../../render/lobe.ts';
import { shiftedBin } from '../../study/hemisphere/arrays.ts';
import { ensemblePower } from '../../study/hemisphere/power-maps.ts';
import { planSimulation } from '../../study/simulation/plan.ts';
import { runSimulation } from '../../study/simulation/run.ts';
import type { State } from '../state/state.ts';
import { mirrorOptions } from '../state/study-options.ts';
import { budgetEstimates, type RunningBudget } from './budget-errors.ts';
import type { Job } from './lab.ts';

/** A hemisphere costs dozens of transforms a patch, and is pooled on the page's own thread. */
const MOST = { patches: 32, size: 1024, samplesAcross: 128 };

export interface LobeResult {
  samples: LobeSamples;
  /** The coherent, incoherent and total share. */
  budget: Estimate[];
  bandEdge: number;
  patches: number;
}

export function lobeOptions(state: State): SimulateOptions {
  const [patches, size] = [Math.min(state.patches, MOST.patches), Math.min(state.size, MOST.size)];
  return { ...mirrorOptions(state), patches, size, hemisphere: true };
}

/** Averages blocks of bins, which thins the mesh and calms the speckle. */
function averaged(sky: Sky, power: Float32Array): Omit<LobeSamples, 'mirror' | 'coherentDb'> {
  const block = Math.max(1, sky.nx / MOST.samplesAcross);
  const [nx, ny] = [sky.nx / block, sky.ny / block];
  const [directions, incoherent] = [new Float32Array(3 * nx * ny), new Float32Array(nx * ny)];
  for (let at = 0; at < power.length; at++) {
    const bin = shiftedBin(sky, at);
    const sample = Math.floor(at / sky.nx / block) * nx + Math.floor((at % sky.nx) / block);
    const { x, y, z } = skyDirection(sky, bin);
    [x, y, z].forEach((component, axis) => (directions[3 * sample + axis] += component / block ** 2));
    incoherent[sample] += power[bin] / block ** 2;
  }
  return { nx, ny, directions, incoherent };
}

export function lobeJob(state: State, pane: string = 'main'): Job<LobeResult> {
  const options = lobeOptions(state);
  return {
    slot: `${pane} lobe`,
    inputs: options,
    async *run(backend) {
      const plan = planSimulation(options);
      const steps: RunningBudget[] = [];
      for await (const { sums, skies } of runSimulation(backend, plan)) {
        const { incoherent, budget, bandEdge } = ensemblePower(plan.hemisphere!, plan.rows[0], skies![0]);
        const split = powerSplit(sums.rows[0]);
        const spike = { mirror: towardReceiver(plan.stations.specular), coherentDb: split.coherentDb };
        steps.push({ patches: sums.patches, budget });
        yield {
          samples: { ...averaged(plan.hemisphere!.sky, incoherent), ...spike },
          budget: budgetEstimates(steps, split),
          bandEdge,
          patches: sums.patches,
        };
      }
    },
  };
}
