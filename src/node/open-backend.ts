import { requestDevice } from '../gpu/device.ts';
import { GpuBackend } from '../gpu/gpu-backend.ts';
import { RecoveringBackend } from '../gpu/recovering-backend.ts';
import type { BackendChoice, OpenedBackend } from '../physics/backend-choice.ts';
import { InputError, messageOf } from '../physics/diagnostics.ts';
import { openCpu } from '../reference/cpu-backend.ts';
import { findAdapters, noSuchAdapter, waitNapping } from './dawn.ts';

/** Below this many phase terms the CPU finishes before a GPU has started and compiled its shaders. */
const SMALL_JOB = 1e7;

export async function openGpu(wanted?: string): Promise<OpenedBackend<GpuBackend>> {
  for await (const { adapter, info } of findAdapters(wanted)) {
    const device = await requestDevice(adapter);
    const backend = new GpuBackend(device, info.software ? waitNapping : undefined);
    const close = (): void => {
      backend.dispose();
      device.destroy();
    };
    return { backend, warnings: [], close };
  }
  if (wanted) throw noSuchAdapter(wanted);
  throw new Error('No WebGPU adapter was found.');
}

/** A GPU that is opened again whenever its device is lost. */
export async function openRecovering(wanted?: string): Promise<OpenedBackend<RecoveringBackend>> {
  let opened = await openGpu(wanted);
  const backend = new RecoveringBackend(opened.backend, async () => {
    opened = await openGpu(wanted).catch((error: unknown) => {
      throw new Error('The GPU was lost and has not come back. Run again, or use --backend cpu.', {
        cause: error,
      });
    });
    return opened.backend;
  });
  return { backend, warnings: [], close: () => opened.close() };
}

/** `work` is about how many phase terms the job has. */
export async function openBackend(
  { backend, adapter }: BackendChoice,
  work: number = Infinity,
): Promise<OpenedBackend> {
  if (backend === 'cpu' && adapter)
    throw new InputError('--adapter picks a GPU. Drop it, or drop --backend cpu.');
  if (backend === 'cpu' || (backend === 'auto' && !adapter && work < SMALL_JOB)) return openCpu();
  try {
    return await openRecovering(adapter);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const advice = `${messageOf(error)} "roughcast doctor" says how to get a GPU working`;
    if (backend === 'gpu' || adapter) throw new Error(`${advice}, or use --backend cpu.`, { cause: error });
    return openCpu(`${advice}.`);
  }
}
