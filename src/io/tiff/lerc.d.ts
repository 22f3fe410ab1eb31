declare module 'lerc' {
  type Block = { pixels: Float32Array[]; mask: Uint8Array | null; dimCount: number };
  export function decode(blob: ArrayBuffer, options: object): Block;
}
