// A back end on the adapter that a browser offers, if it offers one.
import { requestDevice } from './device.ts';
import { GpuBackend } from './gpu-backend.ts';

export async function openBrowserGpu(): Promise<GpuBackend | undefined> {
  try {
    const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
    return adapter ? new GpuBackend(await requestDevice(adapter)) : undefined;
  } catch {
    return undefined;
  }
}
