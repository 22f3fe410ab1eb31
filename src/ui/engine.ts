import { requestDevice } from '../gpu/device.ts';
import { GpuBackend } from '../gpu/gpu-backend.ts';
import type { Backend } from '../physics/backend.ts';
import { LIMITS } from '../physics/parameter-types.ts';
import { CpuPainter, GpuPainter, type Painter } from '../render/painter.ts';
import type { Graphics } from '../render/surface-scene.ts';
import { startWorker } from './theorist.ts';

const LARGEST_CPU_SIZE = 128;

/** What computes and what draws. */
export interface Engine {
  backend: Backend;
  painter: Painter;
  graphics: Graphics;
  /** The most samples a side. */
  largestSize: number;
  /** Says what is at work, for the page's footer. */
  description: string;
}

async function openGpuEngine(): Promise<Engine | undefined> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) return undefined;
  const device = await requestDevice(adapter);
  const backend = new GpuBackend(device);
  const { software } = backend.info;
  return {
    backend,
    painter: new GpuPainter(backend),
    graphics: { device, software },
    largestSize: LIMITS.largestSide,
    description: `WebGPU on ${backend.info.adapter}${software ? ' (software)' : ''}`,
  };
}

async function openCpuEngine(): Promise<Engine> {
  const worker = startWorker();
  const remote = worker.backend as unknown as Backend;
  // The worker's methods answer with promises already. Only the two plain properties must be fetched.
  const local = { info: await remote.info, batchFacets: await remote.batchFacets };
  return {
    backend: Object.setPrototypeOf(local, remote),
    painter: new CpuPainter((patch, what) => worker.paint(patch, what)),
    graphics: { software: true },
    largestSize: LARGEST_CPU_SIZE,
    description: `No WebGPU here, so the CPU reference computes and WebGL 2 draws, at up to ${LARGEST_CPU_SIZE}² samples`,
  };
}

export async function openEngine(): Promise<Engine> {
  return (await openGpuEngine().catch(() => undefined)) ?? openCpuEngine();
}
