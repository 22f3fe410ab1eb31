// A back end on the adapter that a browser offers, if it offers one.
import { GpuBackend } from './gpu-backend.ts';
import { requestDevice } from './runtime/device.ts';

export async function openBrowserGpu(): Promise<GpuBackend | undefined> {
  try {
    const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
    return adapter ? new GpuBackend(await requestDevice(adapter)) : undefined;
  } catch {
    return undefined;
  }
}
