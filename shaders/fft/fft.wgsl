// One Stockham pass of an inverse FFT along either axis: STAGES radix-2 stages for one trip through
// memory, with no barrier. Neighbouring invocations read neighbouring values.
//
// The first pass of an axis (FIRST) needs no twiddles, and may find only the low wavenumbers stored:
// of its RADIX inputs, the KEPT at each end. The others are zero.
#include "invocation.wgsl"
#include "butterfly.wgsl"

struct Params {
  invocations: u32,
  // log₂ of: the gap between a line's samples, the butterflies in a line, and the points already combined.
  strideBits: u32,
  butterflyBits: u32,
  doneBits: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }

  let readStep = 1u << (params.strideBits + params.butterflyBits);
  let readStart = (index & ~(readStep - 1u)) * 2u * KEPT + (index & (readStep - 1u));
  var points: array<vec2f, RADIX>;
  for (const r in 0..KEPT) {
    points[r] = source[readStart + r * readStep];
    points[RADIX - KEPT + r] = source[readStart + (KEPT + r) * readStep];
  }

  let writeStep = 1u << (params.strideBits + params.doneBits);
  let offset = index & (writeStep - 1u);
  if (!FIRST) { twiddle(&points, f32(offset >> params.strideBits) / f32(RADIX << params.doneBits)); }
  butterfly(&points);

  let writeStart = (index - offset) * RADIX + offset;
  for (const r in 0..RADIX) {
    destination[writeStart + r * writeStep] = points[outputAt(r)];
  }
}
