// One run of the benchmark in the page: the kernels, then drawing.
import { proxy, wrap } from 'comlink';
import { warning } from '../../../base/diagnostics.ts';
import { STOPPED, type BenchReport, type KernelName } from '../../../bench/results.ts';
import { planBench, type BenchPlan } from '../../../bench/run-bench.ts';
import { pageText } from '../../widgets/control-names.ts';
import { drawRow } from './time-drawing.ts';
import { timeKernels, withOwnGpu } from './time-kernels.ts';
// oxlint-disable-next-line import/default -- Vite supplies this export.
import BenchWorker from './worker.ts?worker&inline';

export interface BenchChoices {
  power: GPUPowerPreference;
  quick: boolean;
  kernels: KernelName[];
  draws: boolean;
}

export class BenchRun {
  running = true;
  /** Whether it has been taken away, alone or in a comparison, since it ended. */
  isSaved = false;
  private measured: BenchReport | undefined;
  private readonly notes = new Map<string, string>();
  private worker: Worker | undefined;

  constructor(
    choices: BenchChoices,
    private readonly onChange: () => void,
  ) {
    this.time(choices).then(
      () => this.end(),
      (error: unknown) => this.end('failed', `The run ended early. ${pageText(error)}`),
    );
  }

  get warnings(): BenchReport['warnings'] {
    const own = [...this.notes].map(([code, message]) => warning(code, message));
    return [...(this.measured?.warnings ?? []), ...own];
  }

  /** What has been timed so far. */
  get report(): BenchReport | undefined {
    return this.measured && { ...this.measured, warnings: this.warnings };
  }

  /** Adds a warning, once for each code. It is saved with the report. */
  warn(code: string, message: string): void {
    this.notes.set(code, message);
  }

  stop(): void {
    this.end(STOPPED.code, STOPPED.message);
  }

  private end(code?: string, message: string = ''): void {
    if (!this.running) return;
    this.running = false;
    this.worker?.terminate();
    if (code) this.warn(code, message);
    this.onChange();
  }

  private readonly show = (report: BenchReport): boolean => {
    if (!this.running) return false;
    this.measured = { ...report, rows: [...report.rows] };
    this.onChange();
    return true;
  };

  private async time({ power, quick, kernels, draws }: BenchChoices): Promise<void> {
    const plan = { ...planBench({ quick }), kernels };
    const worker = (this.worker = new BenchWorker());
    worker.addEventListener('error', ({ message }) => this.end('failed', `The run ended early. ${message}`));
    // Some browsers have WebGPU on the page but not in workers.
    const found =
      (await wrap<typeof timeKernels>(worker)(power, plan, proxy(this.show))) ||
      (await timeKernels(power, plan, this.show));
    if (!found) throw new Error(`The browser offered no ${power} adapter.`);
    if (draws && this.running) await this.timeDrawing(power, plan);
  }

  private async timeDrawing(power: GPUPowerPreference, { sizes, runs }: BenchPlan): Promise<void> {
    await withOwnGpu(power, async (gpu) => {
      for (const size of sizes) {
        const row = await drawRow(gpu, size, runs);
        if (this.running && row.median === null)
          this.warn('wrong-result', 'A timed picture did not show the surface, so it has no score.');
        if (!this.show({ ...this.measured!, rows: [...this.measured!.rows, row] })) return;
      }
    });
  }
}
