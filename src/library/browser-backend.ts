import type { BackendChoice, OpenedBackend } from '../backend/choice.ts';
import { InputError, quote } from '../base/diagnostics.ts';
import { openBrowserGpu } from '../gpu/browser-gpu.ts';
import { RecoveringBackend, reopenPatiently } from '../gpu/recovering-backend.ts';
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
  // Another adapter would round otherwise.
  const openSame = async (): Promise<typeof gpu | undefined> => {
    const next = await openBrowserGpu();
    if (next?.info.adapter === gpu.info.adapter) return next;
    next?.device.destroy();
    return undefined;
  };
  const backend = new RecoveringBackend(gpu, () =>
    reopenPatiently(openSame, "Try again, or use backend: 'cpu'."),
  );
  const close = (): void => {
    backend.dispose();
    backend.current.device.destroy();
  };
  if (!gpu.info.adapter.toLowerCase().includes(adapter.toLowerCase())) {
    close();
    throw new InputError(`adapter ${quote(adapter)} is not this browser's, ${quote(gpu.info.adapter)}.`);
  }
  return { backend, warnings: [], close };
}
