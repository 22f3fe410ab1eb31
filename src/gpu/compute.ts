import { BufferPool } from './buffer-pool.ts';
import { expandShader, shaderFile, type Constants } from './shader-source.ts';
import { StructLayout, type StructValues } from './struct-layout.ts';

export const WORKGROUP_SIZE = 64;
const MOST_GROUPS = 32_768;
/** WebGPU's default alignment for uniform offsets. */
const SLOT_BYTES = 256;
const SLOTS = 256;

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

interface Kernel {
  pipeline: GPUComputePipeline;
  bindGroupLayout: GPUBindGroupLayout;
  paramsLayout: StructLayout;
}

/** Lets the host choose how to wait for the device. */
export type Waiter = <Value>(pending: Promise<Value>) => Promise<Value>;

/** Records dispatches on one device, reusing pipelines and buffers, and turns GPU errors into exceptions. */
export class Compute {
  readonly buffers: BufferPool;
  private readonly kernels = new Map<string, Kernel>();
  private readonly slots = new DataView(new ArrayBuffer(SLOTS * SLOT_BYTES));
  private slotsUsed = 0;
  private encoder: GPUCommandEncoder | undefined;

  constructor(
    readonly device: GPUDevice,
    private readonly wait: Waiter = (pending) => pending,
  ) {
    this.buffers = new BufferPool(device, () => this.submit());
  }

  /**
   * Runs `record`, submits its work and awaits its result. Recording must finish before its first await:
   * that keeps calls in order, so one may be submitted while the last is still being read.
   */
  async run<Result>(record: () => Promise<Result>): Promise<Result> {
    this.device.pushErrorScope('validation');
    this.device.pushErrorScope('out-of-memory');
    const result = (async () => record())();
    this.submit();
    const scopes = Promise.all([this.device.popErrorScope(), this.device.popErrorScope()]);
    const [, errors] = await this.wait(Promise.allSettled([result, scopes]));
    const error = errors.status === 'fulfilled' ? errors.value.find(Boolean) : undefined;
    if (error) {
      // The failed work left its buffers unfilled, or invalid if memory ran out. None may be reused.
      this.buffers.release();
      throw new Error(`The GPU reported an error: ${error.message}`);
    }
    return result;
  }

  dispatch({ shader, constants = {}, params, bindings, size }: Dispatch): void {
    if (this.slotsUsed === SLOTS) this.submit();
    const { pipeline, bindGroupLayout, paramsLayout } = this.kernel(shader, constants);
    const uniforms = this.buffers.uniform('params', SLOTS * SLOT_BYTES);
    const offset = SLOT_BYTES * this.slotsUsed++;
    paramsLayout.write(
      this.slots,
      offset,
      typeof size === 'number' ? { ...params, invocations: size } : params,
    );

    const resources: GPUBindingResource[] = [
      { buffer: uniforms, offset, size: SLOT_BYTES },
      ...bindings.map((binding) => ('mapAsync' in binding ? { buffer: binding } : binding)),
    ];
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    const pass = this.commands().beginComputePass({ label: shader });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.device.createBindGroup({ label: shader, layout: bindGroupLayout, entries }));
    if (typeof size === 'number') {
      const groups = Math.ceil(size / WORKGROUP_SIZE);
      pass.dispatchWorkgroups(Math.min(groups, MOST_GROUPS), Math.ceil(groups / MOST_GROUPS));
    } else {
      pass.dispatchWorkgroups(...size);
    }
    pass.end();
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

  private commands(): GPUCommandEncoder {
    return (this.encoder ??= this.device.createCommandEncoder({ label: 'roughcast' }));
  }

  private submit(): void {
    const { encoder, slotsUsed } = this;
    if (!encoder) return;
    this.encoder = undefined;
    this.slotsUsed = 0;
    const uniforms = this.buffers.uniform('params', SLOTS * SLOT_BYTES);
    this.device.queue.writeBuffer(uniforms, 0, this.slots.buffer, 0, slotsUsed * SLOT_BYTES);
    this.device.queue.submit([encoder.finish()]);
  }

  private kernel(shader: string, constants: Constants): Kernel {
    const label = `${shader} ${JSON.stringify(constants)}`;
    let kernel = this.kernels.get(label);
    if (!kernel) {
      const code = expandShader(shaderFile(shader), constants);
      const module = this.device.createShaderModule({ label, code });
      const pipeline = this.device.createComputePipeline({ label, layout: 'auto', compute: { module } });
      kernel = {
        pipeline,
        bindGroupLayout: pipeline.getBindGroupLayout(0),
        paramsLayout: new StructLayout(code, 'Params'),
      };
      this.kernels.set(label, kernel);
    }
    return kernel;
  }
}
