// One Stockham pass of an inverse FFT along either axis: STAGES radix-2 stages for one trip through
// memory, with no barrier. Neighbouring invocations read neighbouring values. Or, with ROUNDS, the whole of
// an axis in one trip, where each line has a workgroup.
//
// The first pass of an axis (FIRST) needs no twiddles, and may find only the low wavenumbers stored:
// of its RADIX inputs, the KEPT at each end. The others are zero.
//
// The shader that includes this has stockham-params.wgsl in its `Params`.
#include "invocation.wgsl"
#include "rounds.wgsl"

// Where one butterfly's values lie.
struct Route {
  readStart: u32,
  readStep: u32,
  writeStart: u32,
  writeStep: u32,
  turns: f32,
}

// The spare lanes of the last workgroup repeat the last butterfly.
fn isSpare(launch: Launch) -> bool {
  return (slice.firstGroup + launch.group.x) * GROUP_LANES + launch.lane >= params.butterflies;
}

fn routeOf(launch: Launch) -> Route {
  let group = slice.firstGroup + launch.group.x;
  let ordinal = select(min(group * GROUP_LANES + launch.lane, params.butterflies - 1u), group, ROUNDS > 0);
  let line = (params.lines.x + ordinal % params.lines.y) & ((1u << params.strideBits) - 1u);
  let along = select(ordinal / params.lines.y, (ordinal / params.lines.y) * LANES + launch.lane, ROUNDS > 0);
  let index = (along << params.strideBits) + line;
  let readStep = 1u << (params.strideBits + params.butterflyBits);
  let writeStep = select(1u << (params.strideBits + params.doneBits), readStep, ROUNDS > 0);
  let offset = index & (writeStep - 1u);
  return Route(
    (index & ~(readStep - 1u)) * 2u * KEPT + (index & (readStep - 1u)),
    readStep,
    (index - offset) * RADIX + offset,
    writeStep,
    f32(offset >> params.strideBits) / f32(RADIX << params.doneBits),
  );
}
