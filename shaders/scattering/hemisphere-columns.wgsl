// The transform along y of one column at some nodes, each added to its directions' weighted sums while it
// is still in registers.
#include "invocation.wgsl"
#include "fold.wgsl"
#include "chebyshev.wgsl"

struct Params {
  width: u32,
  firstColumn: u32,
  columns: u32,
  columnStride: u32,
  firstNode: u32,
  layers: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> columns: array<vec4f>;
@group(0) @binding(2) var<storage, read> nodes: array<Node>;
@group(0) @binding(3) var<storage, read> places: array<f32>;
@group(0) @binding(4) var<storage, read_write> sums: array<vec2f>;

fn storedPair(_source: u32, index: u32) -> vec4f {
  return columns[index];
}

@compute @workgroup_size(LANES)
fn main(launch: Launch) {
  let own = params;
  let column = groupOf(launch).x;
  let firstBin = launch.lane * own.width + ((own.firstColumn + column) & (own.width - 1u));
  var ownPlaces: array<f32, RADIX>;
  for (const r in 0..RADIX) { ownPlaces[r] = places[firstBin + r * LANES * own.width]; }

  var ownSums: array<vec2f, RADIX>;
  for (var layer = 0u; layer < own.layers; layer++) {
    var points: array<vec2f, RADIX>;
    transformLine(&points, 0u, (layer * own.columns + column) * own.columnStride / 2u, launch.lane);
    let node = nodes[own.firstNode + layer];
    for (const r in 0..RADIX) { ownSums[r] += nodeWeight(node, ownPlaces[r]) * points[outputAt(r)]; }
  }
  for (const r in 0..RADIX) { sums[firstBin + r * LANES * own.width] += ownSums[r]; }
}
