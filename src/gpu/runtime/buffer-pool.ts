import { partBytesWithin } from './device.ts';
import { partsOf, type DeviceArray } from './parts.ts';

/** Buffers for reading back are slow to make, so small ones are rounded up, to serve many reads, and a few are kept. */
const SMALLEST_STAGING = 2 ** 18;
const LARGEST_KEPT_STAGING = 2 ** 23;
const MOST_KEPT_STAGING = 8;

/** Every buffer of one back end. Each has a name, and is replaced only when it must grow. */
export class BufferPool {
  /** A longer array is held in parts of this size. */
  partBytes: number;
  private readonly named = new Map<string, GPUBuffer>();
  private readonly held = new Map<string, { key: unknown; array: DeviceArray }>();
  private staging: GPUBuffer[] = [];

  constructor(
    private readonly device: GPUDevice,
    /** Submits recorded work, which may still use a buffer that is about to be destroyed. */
    private readonly submit: () => void,
  ) {
    this.partBytes = partBytesWithin(device.limits);
  }

  storage(name: string, bytes: number): DeviceArray {
    const { STORAGE, COPY_SRC, COPY_DST } = GPUBufferUsage;
    const usage = STORAGE | COPY_SRC | COPY_DST;
    const { partBytes } = this;
    if (bytes <= partBytes) return this.reuse(name, bytes, usage);
    return Array.from({ length: Math.ceil(bytes / partBytes) }, (_, part) =>
      this.reuse(part ? `${name} part ${part}` : name, Math.min(partBytes, bytes - part * partBytes), usage),
    );
  }

  uniform(name: string, bytes: number): GPUBuffer {
    return this.reuse(name, bytes, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
  }

  queries(name: string, bytes: number): GPUBuffer {
    return this.reuse(name, bytes, GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC);
  }

  /** The array of this name, which `fill` is asked for again only when `key` has changed or the array is gone. */
  hold(name: string, key: unknown, fill: () => DeviceArray): DeviceArray {
    const held = this.held.get(name);
    if (held && held.key === key && partsOf(held.array)[0] === this.named.get(name)) return held.array;
    const array = fill();
    this.held.set(name, { key, array });
    return array;
  }

  /** Frees what is held under this name, unless another key has taken its place. */
  drop(name: string, key: unknown): void {
    const held = this.held.get(name);
    if (!held || held.key !== key) return;
    this.submit();
    for (const buffer of partsOf(held.array)) {
      buffer.destroy();
      this.named.delete(buffer.label);
    }
    this.held.delete(name);
  }

  takeStaging(bytes: number): GPUBuffer {
    const free = this.staging.findIndex((buffer) => buffer.size >= bytes);
    if (free >= 0) return this.staging.splice(free, 1)[0];
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    return this.device.createBuffer({ label: 'staging', size: Math.max(bytes, SMALLEST_STAGING), usage });
  }

  returnStaging(buffer: GPUBuffer): void {
    if (buffer.mapState !== 'mapped' || buffer.size > LARGEST_KEPT_STAGING) return buffer.destroy();
    buffer.unmap();
    this.staging.push(buffer);
    if (this.staging.length > MOST_KEPT_STAGING) this.staging.shift()!.destroy();
  }

  get bytes(): number {
    return [...this.named.values(), ...this.staging].reduce((total, buffer) => total + buffer.size, 0);
  }

  release(): void {
    this.submit();
    for (const buffer of [...this.named.values(), ...this.staging]) buffer.destroy();
    this.named.clear();
    this.staging = [];
  }

  private reuse(name: string, bytes: number, usage: number): GPUBuffer {
    const existing = this.named.get(name);
    if (existing && existing.size >= bytes) return existing;
    if (existing) {
      this.submit();
      existing.destroy();
    }
    const buffer = this.device.createBuffer({ label: name, size: 16 * Math.ceil(bytes / 16), usage });
    this.named.set(name, buffer);
    return buffer;
  }
}
