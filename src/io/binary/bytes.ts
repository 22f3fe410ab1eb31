// Numbers and signatures in raw bytes.
import { getFloat16 } from '@petamoriken/float16';
import type { Source } from '../raster.ts';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function sizeOfSource(source: Source): number {
  return source instanceof Blob ? source.size : source.length;
}

export async function bytesIn(source: Source, from?: number, to?: number): Promise<Uint8Array> {
  return source instanceof Blob
    ? new Uint8Array(await source.slice(from, to).arrayBuffer())
    : source.subarray(from, to);
}

export function joined(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** `signature` has one character for each byte. */
export function hasSignature(bytes: Uint8Array, signature: string, at: number = 0): boolean {
  return [...signature].every((character, n) => bytes[at + n] === character.charCodeAt(0));
}

export type ReadValue = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By NumPy's names: the kind, then the width in bytes. */
export const VALUE_TYPES: ReadonlyMap<string, ReadValue> = new Map<string, ReadValue>([
  ['f2', getFloat16],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['i1', (view, at) => view.getInt8(at)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['u1', (view, at) => view.getUint8(at)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['u8', (view, at, little) => Number(view.getBigUint64(at, little))],
]);

/** A number of up to 16 bits that starts `bit` bits into `bytes`, the highest bit first. */
export function bitsAt(bytes: ArrayLike<number>, bit: number, width: number): number {
  const at = Math.floor(bit / 8);
  const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  return (window >> (24 - width - (bit & 7))) & ((1 << width) - 1);
}
