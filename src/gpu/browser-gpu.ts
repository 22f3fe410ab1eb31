// A back end on the adapter that a browser offers, if it offers one.
import { requestDevice } from './device.ts';
import { GpuBackend } from './gpu-backend.ts';

/** After a driver reset, a browser may take a few seconds to offer an adapter again. */
const REOPEN_DELAYS_MS = [0, 250, 1000, 3000];

export async function openBrowserGpu(): Promise<GpuBackend | undefined> {
  try {
    const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
    return adapter ? new GpuBackend(await requestDevice(adapter)) : undefined;
  } catch {
    return undefined;
  }
}

/** `advice` ends the error's message. */
export async function reopenBrowserGpu(advice: string): Promise<GpuBackend> {
  for (const delay of REOPEN_DELAYS_MS) {
    await new Promise((resume) => setTimeout(resume, delay));
    const gpu = await openBrowserGpu();
    if (gpu) return gpu;
  }
  throw new Error(`The GPU was lost and has not come back. ${advice}`);
}
