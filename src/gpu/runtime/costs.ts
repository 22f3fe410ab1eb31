// What a dispatch costs, for the benchmark's ceilings and for keeping submissions short.
// A multiply-add is two operations. Any other arithmetic on a value, a square root or an exponential too, is
// one. Indexing is not counted, and a value that all of a workgroup's lanes read is moved once.

/** As in shaders/lib/invocation.wgsl. */
export const WORKGROUP_SIZE = 64;

export interface Cost {
  bytes: number;
  operations: number;
  /** Set where the cost is only an upper bound, because the shader may stop early. */
  isBound?: boolean;
}

/** The operations in the functions of shaders/lib, counted from their source. */
export const OPERATIONS = {
  phasor: 23,
  complexProduct: 6,
  /** Threefry's 117, and the Box–Muller transform's 42 with its phasor. */
  complexNormal: 159,
  addHeight: 9,
  illuminationWeight: 8,
  lateralTurns: 10,
  nearField: 150,
} as const;

/** A workgroup's cost, from that of one of its invocations. */
export function perInvocation(bytes: number, operations: number): Cost {
  return { bytes: WORKGROUP_SIZE * bytes, operations: WORKGROUP_SIZE * operations };
}
