// Adds some nodes' transforms to each direction's weighted sum.
#include "invocation.wgsl"
#include "chebyshev.wgsl"

struct Params {
  invocations: u32,
  firstNode: u32,
  layers: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> transforms: array<vec2f>;
@group(0) @binding(2) var<storage, read> nodes: array<Node>;
@group(0) @binding(3) var<storage, read> places: array<f32>;
@group(0) @binding(4) var<storage, read_write> sums: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let bin = invocationIndex(launch);
  if (bin >= params.invocations) { return; }
  let place = places[bin];
  if (place == UNCOVERED) { return; }
  var sum = vec2f();
  for (var layer = 0u; layer < params.layers; layer++) {
    sum += nodeWeight(nodes[params.firstNode + layer], place) * transforms[layer * params.invocations + bin];
  }
  sums[bin] += sum;
}
