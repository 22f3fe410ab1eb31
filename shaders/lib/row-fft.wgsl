// The transform along x of each row, in one trip. The shader that includes this supplies `transformRow`.
#include "invocation.wgsl"

struct Params {
  stored: vec2u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<Stored>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec2f>;

fn storedAt(_source: u32, index: u32) -> Stored {
  return source[index];
}

@compute @workgroup_size(LANES)
fn main(launch: Launch) {
  _ = params;
  let row = groupOf(launch).x;
  var points: array<vec2f, RADIX>;
  transformRow(&points, 0u, row, launch.lane);
  for (const r in 0..RADIX) { destination[(row * RADIX + r) * LANES + launch.lane] = points[outputAt(r)]; }
}
