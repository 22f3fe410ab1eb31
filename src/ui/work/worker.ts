// What takes too long for the page's own thread: theory, and without WebGPU the simulation too.
import { expose } from 'comlink';
import { VOID_HEIGHT, type Paint } from '../../backend/paint.ts';
import type { Patches } from '../../backend/patches.ts';
import type { Warning } from '../../base/diagnostics.ts';
import type { SimulateOptions } from '../../parameters/studies.ts';
import type { WithLists } from '../../parameters/sweeps.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { paint } from '../../reference/paint.ts';
import type { Prediction } from '../../study/methods/prediction.ts';
import { planSimulation } from '../../study/simulation/plan.ts';
import { planWarnings } from '../../study/simulation/report.ts';

const api = {
  predict(options: WithLists<SimulateOptions>): Prediction[] {
    return planSimulation(options).predict();
  },
  warnings(options: WithLists<SimulateOptions>, bandEdge?: number): Warning[] {
    return planWarnings(planSimulation(options), bandEdge);
  },
  backend: new CpuBackend(),
  paint: (patch: Patches, what: Paint): Float32Array =>
    new Float32Array(paint(patch, what)).map((value) => (Number.isNaN(value) ? VOID_HEIGHT : value)),
};

export type WorkerApi = typeof api;

expose(api);
