import { requestDevice } from '../gpu/device.ts';
import { GpuBackend } from '../gpu/gpu-backend.ts';
import type { Backend } from '../physics/backend.ts';
import { GpuPainter, type Painter } from '../render/painter.ts';
import type { Graphics } from '../render/surface-scene.ts';

/** What computes and what draws. */
export interface Engine {
  backend: Backend;
  painter: Painter;
  graphics: Graphics;
}

export async function openEngine(): Promise<Engine> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('This browser has no WebGPU adapter. Try a recent Chrome, Edge or Safari.');
  const device = await requestDevice(adapter);
  const backend = new GpuBackend(device);
  return { backend, painter: new GpuPainter(backend), graphics: { device, software: backend.info.software } };
}
