/** An array as an .npz holds it. */
export interface NamedArray {
  shape: number[];
  values: Float64Array | Float32Array | Uint8Array;
  /** The values are then f32 pairs, real then imaginary. */
  isComplex?: boolean;
}
