// Gathers recorded commands and their uniforms into submissions, each short enough for the pacer.
import type { BufferPool } from './buffer-pool.ts';
import type { Pacer } from './pacer.ts';
import { promptly } from './promptly.ts';
import type { StructLayout, StructValues } from './struct-layout.ts';

/** WebGPU's default alignment for uniform offsets. */
const SLOT_BYTES = 256;
const SLOTS = 256;

interface Submission {
  encoder: GPUCommandEncoder;
  /** Dispatches share a pass until a copy comes between them. */
  pass?: GPUComputePassEncoder;
  stamps?: GPUComputePassTimestampWrites;
  slots: number;
  work: number;
  isBound: boolean;
}

export class Submitter {
  /** The submissions made so far. */
  count = 0;
  /** Set when the open submission holds a shader's first use, whose compiling would spoil its timing. */
  compiles = false;
  /** While this is set, it says where each submission is to write the device's clock. */
  clock: (() => GPUComputePassTimestampWrites | undefined) | undefined;
  private readonly slots = new DataView(new ArrayBuffer(SLOTS * SLOT_BYTES));
  private open: Submission | undefined;

  constructor(
    private readonly device: GPUDevice,
    public pacer: Pacer,
    private readonly buffers: BufferPool,
  ) {}

  /** For copies. */
  get encoder(): GPUCommandEncoder {
    const open = this.opened();
    open.pass?.end();
    open.pass = undefined;
    return open.encoder;
  }

  /** Makes room for one dispatch, in a new submission if this one is full. `isBound` is as in `Cost`. */
  reserve(work: number, isBound: boolean): GPUComputePassEncoder {
    if (this.open && (this.open.slots === SLOTS || this.open.work + work > this.pacer.budget)) this.submit();
    const open = this.opened();
    open.work += work;
    open.isBound ||= isBound;
    if (!open.pass) {
      // The first pass writes the start, and each one the end.
      open.stamps = open.stamps ? { ...open.stamps, beginningOfPassWriteIndex: undefined } : this.clock?.();
      open.pass = open.encoder.beginComputePass({ timestampWrites: open.stamps });
    }
    return open.pass;
  }

  uniforms(layout: StructLayout, values: StructValues): GPUBufferBinding {
    const offset = SLOT_BYTES * this.open!.slots++;
    layout.write(this.slots, offset, values);
    return { buffer: this.buffers.uniform('params', SLOTS * SLOT_BYTES), offset, size: SLOT_BYTES };
  }

  submit(): void {
    if (!this.open) return;
    const { open, encoder, compiles, pacer } = this;
    const { queue } = this.device;
    [this.open, this.compiles] = [undefined, false];
    const uniforms = this.buffers.uniform('params', SLOTS * SLOT_BYTES);
    queue.writeBuffer(uniforms, 0, this.slots.buffer, 0, open.slots * SLOT_BYTES);
    queue.submit([encoder.finish()]);
    this.count++;
    const submittedAt = performance.now();
    promptly(queue, queue.onSubmittedWorkDone()).then(
      () =>
        compiles
          ? pacer.skipped(performance.now())
          : pacer.finished(open.work, submittedAt, performance.now(), open.isBound),
      // A lost device is reported by whatever reads from it.
      () => {},
    );
  }

  private opened(): Submission {
    return (this.open ??= {
      encoder: this.device.createCommandEncoder({ label: 'roughcast' }),
      slots: 0,
      work: 0,
      isBound: false,
    });
  }
}
