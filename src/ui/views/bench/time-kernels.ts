// The command's benchmark on a device of its own, in a worker or on the page.
import type { BenchReport } from '../../../bench/results.ts';
import { runBench, type BenchPlan } from '../../../bench/run-bench.ts';
import { openBrowserGpu } from '../../../gpu/browser-gpu.ts';
import type { GpuBackend } from '../../../gpu/gpu-backend.ts';

/** Says whether there was an adapter to use. */
export async function withOwnGpu(
  powerPreference: GPUPowerPreference,
  use: (gpu: GpuBackend) => Promise<void>,
): Promise<boolean> {
  const gpu = await openBrowserGpu(powerPreference);
  if (gpu) await use(gpu).finally(() => gpu.close());
  return gpu !== undefined;
}

/** `show` is given the report as it grows, and says whether to go on. */
export function timeKernels(
  power: GPUPowerPreference,
  plan: BenchPlan,
  show: (report: BenchReport) => boolean | Promise<boolean>,
): Promise<boolean> {
  return withOwnGpu(power, async (gpu) => {
    for await (const report of runBench(gpu, plan)) if (!(await show(report))) return;
  });
}
