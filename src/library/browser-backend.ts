import type { BackendChoice, OpenedBackend } from '../backend/choice.ts';
import { InputError, quote } from '../base/diagnostics.ts';
import { openBrowserGpu } from '../gpu/browser-gpu.ts';
import { recovering } from '../gpu/recovering-backend.ts';
import { isNamed } from '../gpu/runtime/device.ts';
import { openCpu } from '../reference/cpu-backend.ts';

const NO_GPU = 'This browser offers no WebGPU adapter.';

export async function openBrowserBackend({
  backend: kind,
  adapter = '',
}: BackendChoice): Promise<OpenedBackend> {
  if (kind === 'cpu') return openCpu();
  const gpu = await openBrowserGpu();
  if (!gpu) {
    if (kind === 'gpu' || adapter) throw new Error(`${NO_GPU} Use backend: 'cpu'.`);
    return openCpu(NO_GPU);
  }
  if (!isNamed(gpu.info.adapter, adapter)) {
    gpu.close();
    throw new InputError(`adapter ${quote(adapter)} is not this browser's, ${quote(gpu.info.adapter)}.`);
  }
  return recovering(gpu, openBrowserGpu, "Try again, or use backend: 'cpu'.");
}
