// Without WebGPU, the simulation runs here.
import { expose } from 'comlink';
import { VOID_HEIGHT, type Paint } from '../../backend/paint.ts';
import type { Patches } from '../../backend/patches.ts';
import { CpuBackend } from '../../reference/cpu-backend.ts';
import { paint } from '../../reference/paint.ts';

const api = {
  backend: new CpuBackend(),
  paint: (patch: Patches, what: Paint): Float32Array =>
    new Float32Array(paint(patch, what)).map((value) => (Number.isNaN(value) ? VOID_HEIGHT : value)),
};

export type CpuWorkerApi = typeof api;

expose(api);
