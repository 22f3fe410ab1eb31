// One Stockham pass of an inverse FFT along either axis: STAGES radix-2 stages for one trip through
// memory, with no barrier. Neighbouring invocations read neighbouring values.
//
// The first pass of an axis (FIRST) needs no twiddles, and may find only the low wavenumbers stored:
// of its RADIX inputs, the KEPT at each end. The others are zero.
//
// The `Params` of the shader that includes this hold:
//   strideBits, butterflyBits, doneBits   log₂ of the gap between a line's samples, of the butterflies in a line,
//                                         and of the points already combined
//   lines                                 the first and the count of the interleaved lines that are transformed
#include "invocation.wgsl"
#include "butterfly.wgsl"

// Where one butterfly's values lie.
struct Route {
  readStart: u32,
  readStep: u32,
  writeStart: u32,
  writeStep: u32,
  turns: f32,
}

fn routeOf(invocation: u32) -> Route {
  let line = (params.lines.x + invocation % params.lines.y) & ((1u << params.strideBits) - 1u);
  let index = ((invocation / params.lines.y) << params.strideBits) + line;
  let readStep = 1u << (params.strideBits + params.butterflyBits);
  let writeStep = 1u << (params.strideBits + params.doneBits);
  let offset = index & (writeStep - 1u);
  return Route(
    (index & ~(readStep - 1u)) * 2u * KEPT + (index & (readStep - 1u)),
    readStep,
    (index - offset) * RADIX + offset,
    writeStep,
    f32(offset >> params.strideBits) / f32(RADIX << params.doneBits),
  );
}
