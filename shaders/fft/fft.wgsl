// One Stockham pass from buffer to buffer. With PRUNED, the last along x stores only the columns that are wanted.
#include "stockham.wgsl"

struct Params {
  invocations: u32,
  strideBits: u32,
  butterflyBits: u32,
  doneBits: u32,
  lines: vec2u,
  // The first, and the count.
  columns: vec2u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  let route = routeOf(index);
  let columns = params.columns;
  var points: array<vec2f, RADIX>;
  for (const r in 0..KEPT) {
    points[r] = source[route.readStart + r * route.readStep];
    points[RADIX - KEPT + r] = source[route.readStart + (KEPT + r) * route.readStep];
  }
  if (!FIRST) { twiddle(&points, route.turns); }
  butterfly(&points);
  for (const r in 0..RADIX) {
    let at = route.writeStart + r * route.writeStep;
    if (!PRUNED || ((at - columns.x) & (RADIX * route.writeStep - 1u)) < columns.y) { destination[at] = points[outputAt(r)]; }
  }
}
