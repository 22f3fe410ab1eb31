// A back end on the adapter that a browser offers, if it offers one.
import { GpuBackend } from './gpu-backend.ts';
import { requestDevice } from './runtime/device.ts';

export async function openBrowserGpu(
  powerPreference: GPUPowerPreference = 'high-performance',
): Promise<GpuBackend | undefined> {
  try {
    const adapter = await navigator.gpu.requestAdapter({ powerPreference });
    return adapter ? new GpuBackend(await requestDevice(adapter)) : undefined;
  } catch {
    return undefined;
  }
}
