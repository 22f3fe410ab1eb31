// The command's benchmark on a device of its own, in a worker or on the page.
import type { BenchReport } from '../../../bench/results.ts';
import { rowCount, runBench, type BenchPlan } from '../../../bench/run-bench.ts';
import { openBrowserGpu } from '../../../gpu/browser-gpu.ts';
import type { GpuBackend } from '../../../gpu/gpu-backend.ts';

/** Says whether there was an adapter to use. `signal` ends the work by closing the device. */
export async function withOwnGpu(
  powerPreference: GPUPowerPreference,
  use: (gpu: GpuBackend) => Promise<void>,
  signal?: AbortSignal,
): Promise<boolean> {
  const gpu = await openBrowserGpu(powerPreference);
  signal?.addEventListener('abort', () => gpu?.close());
  if (gpu) await use(gpu).finally(() => gpu.close());
  return gpu !== undefined;
}

/** `show` is given the report as it grows, with the rows that it will have, and says whether to go on. */
export function timeKernels(
  power: GPUPowerPreference,
  plan: BenchPlan,
  show: (report: BenchReport, rows: number) => boolean | Promise<boolean>,
  signal?: AbortSignal,
): Promise<boolean> {
  const time = async (gpu: GpuBackend): Promise<void> => {
    for await (const report of runBench(gpu, plan)) if (!(await show(report, rowCount(gpu, plan)))) return;
  };
  return withOwnGpu(power, time, signal);
}
