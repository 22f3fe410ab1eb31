// One Stockham pass from buffer to buffer.
#include "stockham.wgsl"
#include "pruned-store.wgsl"

struct Params {
#include "stockham-params.wgsl"
  columns: vec2u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec2f>;

@compute @workgroup_size(GROUP_LANES)
fn main(launch: Launch) {
  let route = routeOf(launch);
  var points: array<vec2f, RADIX>;
  for (const r in 0..KEPT) {
    points[r] = source[route.readStart + r * route.readStep];
    points[RADIX - KEPT + r] = source[route.readStart + (KEPT + r) * route.readStep];
  }
  if (!FIRST) { twiddle(&points, route.turns); }
  transform(&points, launch.lane);
  store(&points, route.writeStart, route.writeStep);
}
