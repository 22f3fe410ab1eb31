// Theory that takes too long for the page's own thread.
import { expose } from 'comlink';
import type { Warning } from '../physics/diagnostics.ts';
import { predict, simulationWarnings, type Prediction } from '../study/simulate-report.ts';
import { planSimulation, type SimulateOptions } from '../study/simulate.ts';

const api = {
  predict: (options: SimulateOptions): Prediction[] => predict(planSimulation(options)),
  warnings: (options: SimulateOptions, bandEdge?: number): Warning[] =>
    simulationWarnings(planSimulation(options), undefined, bandEdge),
};

export type WorkerApi = typeof api;

expose(api);
