import { openBrowserGpu, reopenBrowserGpu } from '../gpu/browser-gpu.ts';
import { RecoveringBackend } from '../gpu/recovering-backend.ts';
import { InputError, quote, type Warning } from '../physics/diagnostics.ts';
import { CpuBackend } from '../reference/cpu-backend.ts';
import type { Choice } from './open.ts';
import type { Opened } from './studies.ts';

const NO_GPU = 'This browser offers no WebGPU adapter.';

function onCpu(warnings: Warning[]): Opened {
  return { backend: new CpuBackend(), warnings, close: () => {} };
}

export async function openBrowserBackend({ backend: kind, adapter = '' }: Choice): Promise<Opened> {
  if (kind === 'cpu') return onCpu([]);
  const gpu = await openBrowserGpu();
  if (!gpu) {
    if (kind === 'gpu' || adapter) throw new Error(`${NO_GPU} Use backend: 'cpu'.`);
    return onCpu([{ code: 'no-gpu', message: `${NO_GPU} This run uses the slower CPU reference.` }]);
  }
  const backend = new RecoveringBackend(gpu, () => reopenBrowserGpu("Try again, or use backend: 'cpu'."));
  const close = (): void => {
    backend.dispose();
    backend.current.compute.device.destroy();
  };
  if (!gpu.info.adapter.toLowerCase().includes(adapter.toLowerCase())) {
    close();
    throw new InputError(`adapter ${quote(adapter)} is not this browser's, ${quote(gpu.info.adapter)}.`);
  }
  return { backend, warnings: [], close };
}
