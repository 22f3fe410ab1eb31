// Brings results back from the device. A round trip can take longer than a batch, so reads share one where they can.
import type { BufferPool } from './buffer-pool.ts';
import { promptly } from './promptly.ts';
import type { Submitter } from './submitter.ts';

interface Trip {
  staging: GPUBuffer;
  used: number;
  reads: { offset: number; bytes: number; resolve(bytes: ArrayBuffer): void; reject(error: unknown): void }[];
}

export class Reader {
  private trip: Trip | undefined;
  private gatherers = 0;

  constructor(
    private readonly queue: GPUQueue,
    private readonly submitter: Submitter,
    private readonly buffers: BufferPool,
  ) {}

  /** The reads that `record` asks for leave together, when it returns. */
  gathering<Result>(record: () => Result): Result {
    this.gatherers++;
    try {
      return record();
    } finally {
      this.gatherers--;
      void this.send();
    }
  }

  read(buffer: GPUBuffer, bytes: number): Promise<ArrayBuffer> {
    if (this.trip && this.trip.used + bytes > this.trip.staging.size) void this.send();
    const trip = (this.trip ??= { staging: this.buffers.takeStaging(bytes), used: 0, reads: [] });
    const offset = trip.used;
    this.submitter.encoder.copyBufferToBuffer(buffer, 0, trip.staging, offset, bytes);
    trip.used += bytes;
    const result = new Promise<ArrayBuffer>((resolve, reject) =>
      trip.reads.push({ offset, bytes, resolve, reject }),
    );
    if (this.gatherers === 0) void this.send();
    return result;
  }

  private async send(): Promise<void> {
    const { trip } = this;
    this.trip = undefined;
    this.submitter.submit();
    if (!trip) return;
    const { staging, used, reads } = trip;
    try {
      await promptly(this.queue, staging.mapAsync(GPUMapMode.READ, 0, used));
      const mapped = staging.getMappedRange(0, used);
      for (const { offset, bytes, resolve } of reads) resolve(mapped.slice(offset, offset + bytes));
    } catch (error) {
      for (const { reject } of reads) reject(error);
    } finally {
      this.buffers.returnStaging(staging);
    }
  }
}
