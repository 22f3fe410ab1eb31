// The transform along x of each row, by folding.
#include "invocation.wgsl"
#include "fold.wgsl"

struct Params {
  rows: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec2f>;

fn storedAt(_source: u32, index: u32) -> vec4f {
  return source[index];
}

@compute @workgroup_size(LANES)
fn main(launch: Launch) {
  let group = groupOf(launch);
  let lane = launch.lane;
  let row = group.y * params.rows + group.x;
  var points: array<vec2f, RADIX>;
  transformRow(&points, 0u, row, lane);
  for (const r in 0..RADIX) { destination[(row * RADIX + r) * LANES + lane] = points[outputAt(r)]; }
}
