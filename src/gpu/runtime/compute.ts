import type { OnAdvance } from '../../backend/backend.ts';
import { clamp } from '../../base/numbers.ts';
import { BufferPool } from './buffer-pool.ts';
import { isCostBound, workgroupCost, type Cost } from './costs.ts';
import { DeviceLostError, OutOfMemoryError } from './faults.ts';
import { workOf, type Pacer } from './pacer.ts';
import { Kernels } from './pipelines.ts';
import { shaderFile, type Constants } from './shader-source.ts';
import { StructLayout, type StructValues } from './struct-layout.ts';
import type { Tuning } from './tuning.ts';

export const WORKGROUP_SIZE = 64;
const MOST_GROUPS = 65_535;
/** WebGPU's default alignment for uniform offsets. */
const SLOT_BYTES = 256;
const SLOTS = 256;
/** About a second of work. Tens of thousands of queued submissions would crash a driver. */
const SUBMISSIONS_PER_PART = 40;
const LOSS_NOTICE_MS = 500;
const SLICE = new StructLayout(shaderFile('invocation'), 'Slice');

export interface Dispatch {
  shader: string;
  constants?: Constants;
  /** The members of the shader's `Params`, which is binding 0. */
  params: StructValues;
  /** Bindings 1 and up. */
  bindings: (GPUBuffer | GPUTextureView)[];
  /** A number of invocations, which the shader gets as `params.invocations`, or workgroups in x, y and z. */
  size: number | [number, number, number];
}

/** Work that may be paused wherever it yields. It yields the share recorded so far. */
export type Recording<Result> = Generator<number, Result>;

/** Lets the host choose how to wait for the device. */
export type Waiter = <Value>(pending: Promise<Value>) => Promise<Value>;

/** Records dispatches on one device, reusing pipelines and buffers, and turns GPU errors into exceptions. */
export class Compute {
  readonly buffers: BufferPool;
  /** All that has been dispatched. */
  readonly spent: Cost = { bytes: 0, operations: 0 };
  /** While this is set, each pass writes the device's clock: the first its start, and all their end. */
  timestamps: GPUComputePassTimestampWrites | undefined;
  private readonly kernels: Kernels;
  private readonly slots = new DataView(new ArrayBuffer(SLOTS * SLOT_BYTES));
  private slotsUsed = 0;
  private recordedWork = 0;
  private recordedBound = false;
  private kernelsSubmitted = 0;
  private memoryFault: OutOfMemoryError | undefined;
  private submissions = 0;
  /** Set while a paused recording needs the buffers left as they are. */
  private paused: Promise<void> | undefined;
  private isReleaseDue = false;
  private encoder: GPUCommandEncoder | undefined;

  constructor(
    readonly device: GPUDevice,
    public tuning: Tuning,
    readonly pacer: Pacer,
    private readonly wait: Waiter = (pending) => pending,
  ) {
    this.kernels = new Kernels(device);
    this.buffers = new BufferPool(device, () => this.submit());
  }

  /**
   * Runs `record`, submits its work and awaits its result. Recording must finish before its first await:
   * that keeps calls in order, so one may be submitted while the last is still being read.
   */
  async run<Result>(record: () => Promise<Result>): Promise<Result> {
    while (this.paused) await this.paused;
    return this.runNow(record);
  }

  /** For work of any length. Between its parts the device catches up and the thread is free. */
  async runInParts<Result>(recording: Recording<Promise<Result>>, onAdvance?: OnAdvance): Promise<Result> {
    while (this.paused) await this.paused;
    let resume: (() => void) | undefined;
    const part = async (): Promise<{ result: Result } | undefined> => {
      const last = this.submissions + SUBMISSIONS_PER_PART;
      let step = recording.next();
      while (!step.done && this.submissions < last) step = recording.next();
      if (step.done) return { result: await step.value };
      this.paused ??= new Promise((done) => (resume = done));
      // Unlike a wait for the queue, a read fails if the device is lost.
      await this.read(this.buffers.storage('pause', 4), 4);
      onAdvance?.(step.value);
      return undefined;
    };
    try {
      for (;;) {
        const finished = await this.runNow(part);
        if (!finished) continue;
        onAdvance?.(1);
        return finished.result;
      }
    } finally {
      if (resume) {
        this.paused = undefined;
        if (this.isReleaseDue) this.release();
        resume();
      }
    }
  }

  /** Frees every buffer, as soon as no paused recording needs them. */
  release(): void {
    this.isReleaseDue = this.paused !== undefined;
    if (!this.isReleaseDue) this.buffers.release();
  }

  private async runNow<Result>(record: () => Promise<Result>): Promise<Result> {
    this.device.pushErrorScope('validation');
    this.device.pushErrorScope('out-of-memory');
    const result = (async () => record())();
    this.submit();
    const scopes = Promise.all([this.device.popErrorScope(), this.device.popErrorScope()]);
    const [outcome, errors] = await this.wait(Promise.allSettled([result, scopes]));
    const [outOfMemory, invalid] = errors.status === 'fulfilled' ? errors.value : [];
    if (outOfMemory || invalid) {
      // The failed work left its buffers unfilled, or invalid if memory ran out. None may be reused.
      this.release();
      if (outOfMemory)
        this.memoryFault = new OutOfMemoryError('The GPU ran out of memory. Use a smaller size.');
      // A call that overlaps one which ran out of memory finds its buffers invalid, for the same cause.
      throw this.memoryFault ?? new Error(`The GPU reported an error: ${invalid!.message}`);
    }
    if (outcome.status === 'fulfilled') {
      this.memoryFault = undefined;
      return outcome.value;
    }
    throw (await this.isLost()) ? new DeviceLostError('The GPU was lost.') : outcome.reason;
  }

  /** A read can fail a moment before the device reports its loss. */
  private isLost(): Promise<boolean> {
    return new Promise((answer) => {
      const timer = setTimeout(() => answer(false), LOSS_NOTICE_MS);
      void this.device.lost.then(() => answer(true)).finally(() => clearTimeout(timer));
    });
  }

  /** Records a job, in as many slices and submissions as keep each one short. */
  dispatch(job: Dispatch): void {
    Array.from(this.slices(job));
  }

  /** The same, for a job that may be long enough to need pauses of its own. */
  *slices({ shader, constants = {}, params, bindings, size }: Dispatch): Recording<void> {
    const values = typeof size === 'number' ? { ...params, invocations: size } : params;
    const groups = typeof size === 'number' ? [Math.ceil(size / WORKGROUP_SIZE), 1, 1] : size;
    const total = groups[0] * groups[1] * groups[2];
    const cost = workgroupCost(shader, { ...constants, ...values });
    this.spent.bytes += total * cost.bytes;
    this.spent.operations += total * cost.operations;
    const resources = bindings.map((binding) => ('mapAsync' in binding ? { buffer: binding } : binding));

    for (let firstGroup = 0; firstGroup < total;) {
      const fitting = clamp(Math.floor(this.pacer.budget / workOf(cost)), 1, MOST_GROUPS);
      const left = total - firstGroup;
      const count = Math.ceil(left / Math.ceil(left / fitting));
      if (this.slotsUsed === SLOTS || this.recordedWork + count * workOf(cost) > this.pacer.budget)
        this.submit();
      this.recordedWork += count * workOf(cost);
      this.recordedBound ||= isCostBound(shader);
      const kernel = this.kernels.get(shader, constants);
      const pass = this.commands().beginComputePass({ label: shader, timestampWrites: this.timestamps });
      this.timestamps &&= { ...this.timestamps, beginningOfPassWriteIndex: undefined };
      pass.setPipeline(kernel.pipeline);
      [
        [this.uniforms(kernel.params, values), ...resources],
        [this.uniforms(SLICE, { groups, firstGroup })],
      ].forEach((bound, group) => {
        const entries = bound.map((resource, binding) => ({ binding, resource }));
        pass.setBindGroup(
          group,
          this.device.createBindGroup({ label: shader, layout: kernel.layouts[group], entries }),
        );
      });
      pass.dispatchWorkgroups(count);
      pass.end();
      firstGroup += count;
      yield firstGroup / total;
    }
  }

  /** Fills the storage buffer of this name, after all the work recorded so far. */
  upload(name: string, data: ArrayBufferView<ArrayBuffer>): GPUBuffer {
    const buffer = this.buffers.storage(name, data.byteLength);
    this.submit();
    this.device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  }

  /** The storage buffer of this name, set to zero. */
  cleared(name: string, bytes: number): GPUBuffer {
    const buffer = this.buffers.storage(name, bytes);
    this.commands().clearBuffer(buffer, 0, bytes);
    return buffer;
  }

  /** The start of `buffer`, as the work recorded so far leaves it. */
  async read(buffer: GPUBuffer, bytes: number): Promise<ArrayBuffer> {
    const staging = this.buffers.takeStaging(bytes);
    this.commands().copyBufferToBuffer(buffer, 0, staging, 0, bytes);
    this.submit();
    try {
      await staging.mapAsync(GPUMapMode.READ, 0, bytes);
      return staging.getMappedRange(0, bytes).slice(0);
    } finally {
      this.buffers.returnStaging(staging);
    }
  }

  private uniforms(layout: StructLayout, values: StructValues): GPUBufferBinding {
    const offset = SLOT_BYTES * this.slotsUsed++;
    layout.write(this.slots, offset, values);
    return { buffer: this.buffers.uniform('params', SLOTS * SLOT_BYTES), offset, size: SLOT_BYTES };
  }

  commands(): GPUCommandEncoder {
    return (this.encoder ??= this.device.createCommandEncoder({ label: 'roughcast' }));
  }

  private submit(): void {
    const { encoder, slotsUsed, recordedWork, recordedBound } = this;
    if (!encoder) return;
    this.encoder = undefined;
    this.slotsUsed = 0;
    this.recordedWork = 0;
    this.recordedBound = false;
    const uniforms = this.buffers.uniform('params', SLOTS * SLOT_BYTES);
    this.device.queue.writeBuffer(uniforms, 0, this.slots.buffer, 0, slotsUsed * SLOT_BYTES);
    this.device.queue.submit([encoder.finish()]);
    const submittedAt = performance.now();
    const compiles = this.kernelsSubmitted < this.kernels.count;
    this.kernelsSubmitted = this.kernels.count;
    this.submissions++;
    this.device.queue.onSubmittedWorkDone().then(
      () => {
        if (compiles) this.pacer.skipped(performance.now());
        else this.pacer.finished(recordedWork, submittedAt, performance.now(), recordedBound);
      },
      // A lost device is reported by whatever reads from it.
      () => {},
    );
  }
}
