import { requestDevice } from '../gpu/device.ts';
import { GpuBackend } from '../gpu/gpu-backend.ts';
import { RecoveringBackend } from '../gpu/recovering-backend.ts';
import type { Backend } from '../physics/backend.ts';
import { InputError, messageOf, quote, type Warning } from '../physics/diagnostics.ts';
import { CpuBackend } from '../reference/cpu-backend.ts';
import { findAdapters, waitNapping } from './dawn.ts';

/** Below this many phase terms the CPU finishes before a GPU has started and compiled its shaders. */
const SMALL_JOB = 1e7;

export interface BackendChoice {
  backend?: 'auto' | 'gpu' | 'cpu';
  adapter?: string;
  /** About how many phase terms the job has. */
  work?: number;
}

export interface OpenBackend<Kind extends Backend = Backend> {
  backend: Kind;
  warnings: Warning[];
  close: () => void;
}

export async function openGpu(wanted?: string): Promise<OpenBackend<GpuBackend>> {
  for await (const { adapter, info } of findAdapters(wanted)) {
    const device = await requestDevice(adapter);
    const backend = new GpuBackend(device, info.software ? waitNapping : undefined);
    const close = (): void => {
      backend.dispose();
      device.destroy();
    };
    return { backend, warnings: [], close };
  }
  if (wanted)
    throw new InputError(`--adapter ${quote(wanted)} matches no adapter. "roughcast doctor" lists them.`);
  throw new Error('No WebGPU adapter was found.');
}

/** A GPU that is opened again whenever its device is lost. */
export async function openRecovering(wanted?: string): Promise<OpenBackend<RecoveringBackend>> {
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

export async function openBackend({
  backend = 'auto',
  adapter,
  work = Infinity,
}: BackendChoice): Promise<OpenBackend> {
  const cpu = (warnings: Warning[]): OpenBackend => ({
    backend: new CpuBackend(),
    warnings,
    close: () => {},
  });
  if (backend === 'cpu' && adapter)
    throw new InputError('--adapter picks a GPU. Drop it, or drop --backend cpu.');
  if (backend === 'cpu' || (backend === 'auto' && !adapter && work < SMALL_JOB)) return cpu([]);
  try {
    return await openRecovering(adapter);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const advice = `${messageOf(error)} "roughcast doctor" says how to get a GPU working`;
    if (backend === 'gpu' || adapter) throw new Error(`${advice}, or use --backend cpu.`, { cause: error });
    return cpu([{ code: 'no-gpu', message: `${advice}. This run uses the slower CPU reference.` }]);
  }
}
