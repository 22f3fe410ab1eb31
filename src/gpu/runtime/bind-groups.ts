/** Enough for every dispatch of a few full submissions. */
const MOST_KEPT = 4096;
/** As in shaders/lib/invocation.wgsl. */
const SLICE_BINDING = 255;

/** Making a bind group costs the host more than a dispatch, and each batch of a run needs the same ones. */
export class BindGroups {
  private readonly kept = new Map<string, GPUBindGroup>();
  private readonly numbers = new WeakMap<object, number>();
  private numbered = 0;

  constructor(private readonly device: GPUDevice) {}

  /** `params` is binding 0 and `others` follow it. `slice` lies straight after `params` in the same buffer. */
  get(
    layout: GPUBindGroupLayout,
    params: GPUBufferBinding,
    slice: GPUBufferBinding,
    others: (GPUBuffer | GPUTextureView)[],
  ): GPUBindGroup {
    let key = `${this.numberOf(layout)} ${this.numberOf(params.buffer)} ${params.offset}`;
    for (const other of others) key += ` ${this.numberOf(other)}`;
    let group = this.kept.get(key);
    if (!group) {
      if (this.kept.size === MOST_KEPT) this.kept.clear();
      const resources = [params, ...others.map((other) => ('mapAsync' in other ? { buffer: other } : other))];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      entries.push({ binding: SLICE_BINDING, resource: slice });
      this.kept.set(key, (group = this.device.createBindGroup({ layout, entries })));
    }
    return group;
  }

  clear(): void {
    this.kept.clear();
  }

  private numberOf(resource: object): number {
    if (!this.numbers.has(resource)) this.numbers.set(resource, this.numbered++);
    return this.numbers.get(resource)!;
  }
}
