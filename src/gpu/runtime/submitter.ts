// Gathers recorded commands and their uniforms into submissions, each short enough for the pacer.
import type { BufferPool } from './buffer-pool.ts';
import type { Pacer } from './pacer.ts';
import { promptly } from './promptly.ts';
import type { StructLayout, StructValues } from './struct-layout.ts';

/** WebGPU's default alignment for uniform offsets. */
const SLOT_BYTES = 256;
const SLOTS = 256;

export class Submitter {
  /** The submissions made so far. */
  count = 0;
  /** Set when the open submission holds a shader's first use, whose compiling would spoil its timing. */
  compiles = false;
  private readonly slots = new DataView(new ArrayBuffer(SLOTS * SLOT_BYTES));
  private open: { encoder: GPUCommandEncoder; slots: number; work: number; isBound: boolean } | undefined;

  constructor(
    private readonly device: GPUDevice,
    public pacer: Pacer,
    private readonly buffers: BufferPool,
  ) {}

  get encoder(): GPUCommandEncoder {
    this.open ??= {
      encoder: this.device.createCommandEncoder({ label: 'roughcast' }),
      slots: 0,
      work: 0,
      isBound: false,
    };
    return this.open.encoder;
  }

  /** Makes room for one dispatch, in a new submission if this one is full. `isBound` is as in `Cost`. */
  reserve(work: number, isBound: boolean): GPUCommandEncoder {
    if (this.open && (this.open.slots === SLOTS || this.open.work + work > this.pacer.budget)) this.submit();
    const { encoder } = this;
    this.open!.work += work;
    this.open!.isBound ||= isBound;
    return encoder;
  }

  uniforms(layout: StructLayout, values: StructValues): GPUBufferBinding {
    const offset = SLOT_BYTES * this.open!.slots++;
    layout.write(this.slots, offset, values);
    return { buffer: this.buffers.uniform('params', SLOTS * SLOT_BYTES), offset, size: SLOT_BYTES };
  }

  submit(): void {
    if (!this.open) return;
    const {
      open,
      compiles,
      device: { queue },
    } = this;
    [this.open, this.compiles] = [undefined, false];
    const uniforms = this.buffers.uniform('params', SLOTS * SLOT_BYTES);
    queue.writeBuffer(uniforms, 0, this.slots.buffer, 0, open.slots * SLOT_BYTES);
    queue.submit([open.encoder.finish()]);
    this.count++;
    const submittedAt = performance.now();
    promptly(queue, queue.onSubmittedWorkDone()).then(
      () =>
        compiles
          ? this.pacer.skipped(performance.now())
          : this.pacer.finished(open.work, submittedAt, performance.now(), open.isBound),
      // A lost device is reported by whatever reads from it.
      () => {},
    );
  }
}
