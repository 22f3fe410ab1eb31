import { sizeOf, type Patches } from '../physics/backend.ts';
import { LIMITS } from '../physics/limits.ts';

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
async function canAllocate(device: GPUDevice, bytes: number): Promise<boolean> {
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

/** Finds, by trying, a size whose buffers the device can hold. */
export async function withFittingSize(
  { bytes }: Pick<OutOfMemoryError, 'bytes'>,
  device: GPUDevice,
  patches: Patches,
): Promise<OutOfMemoryError> {
  const { nx, ny } = sizeOf(patches);
  const cause = `The GPU has too little memory for ${nx} × ${ny} samples.`;
  for (let factor = 2; Math.max(nx, ny) / factor >= LIMITS.smallestSide; factor *= 2) {
    const [x, y] = [nx, ny].map((side) =>
      Math.max(Math.min(side, LIMITS.smallestSide), Math.floor(side / factor)),
    );
    if (!(await canAllocate(device, (bytes * x * y) / (nx * ny)))) continue;
    const fix =
      'recipe' in patches
        ? `--size ${x === y ? x : `${x}x${y}`} would fit`
        : `A map of ${x} × ${y} would fit`;
    return new OutOfMemoryError(`${cause} ${fix}.`, bytes);
  }
  return new OutOfMemoryError(`${cause} Close other programs that use it, or use --backend cpu.`, bytes);
}
