// Turns each direction's weighted sum into the patch's field there, which joins the running mean and squared
// deviation by Welford's update. That form survives f32.
#include "invocation.wgsl"
#include "chebyshev.wgsl"

struct Params {
  invocations: u32,
  nodeCount: u32,
  // Counting this one.
  patches: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> sums: array<vec2f>;
@group(0) @binding(2) var<storage, read> nodes: array<Node>;
@group(0) @binding(3) var<storage, read> places: array<f32>;
@group(0) @binding(4) var<storage, read_write> means: array<vec2f>;
@group(0) @binding(5) var<storage, read_write> squaredDeviations: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let bin = invocationIndex(launch);
  let place = places[min(bin, params.invocations - 1u)];
  let nodeCount = params.nodeCount;
  var weights = 0.0;
  for (var node = 0u; node < nodeCount; node++) { weights += nodeWeight(nodes[node], place); }
  if (bin >= params.invocations || place == UNCOVERED) { return; }

  // The inverse transforms gave the conjugate.
  let field = sums[bin] * vec2f(1.0, -1.0) / weights;
  if (params.patches == 1u) {
    means[bin] = field;
    return;
  }
  let deviation = field - means[bin];
  let share = 1.0 / f32(params.patches);
  means[bin] += share * deviation;
  squaredDeviations[bin] += f32(params.patches - 1u) * share * dot(deviation, deviation);
}
