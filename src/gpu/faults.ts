export class DeviceLostError extends Error {
  override readonly name: string = 'DeviceLostError';
}

export class OutOfMemoryError extends Error {
  override readonly name: string = 'OutOfMemoryError';

  constructor(
    message: string,
    /** What the failed work had asked for, in all. */
    readonly bytes: number,
  ) {
    super(message);
  }
}

const PROBE_BYTES = 2 ** 26;

/** Whether the device can allocate this much just now. */
export async function canAllocate(device: GPUDevice, bytes: number): Promise<boolean> {
  const count = Math.ceil(bytes / PROBE_BYTES);
  const descriptor = {
    label: 'probe',
    size: 4 * Math.ceil(bytes / count / 4),
    usage: GPUBufferUsage.STORAGE,
  };
  device.pushErrorScope('out-of-memory');
  const buffers = Array.from({ length: count }, () => device.createBuffer(descriptor));
  const error = await device.popErrorScope();
  for (const buffer of buffers) buffer.destroy();
  return error === null;
}
