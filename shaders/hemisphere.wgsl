// Interpolates each direction to its own vz, a few nodes at a time. After a patch's last node, its field
// joins the running mean and squared deviation by Welford's update, which f32 survives.
#include "invocation.wgsl"
#include "phasor.wgsl"

struct Params {
  invocations: u32,
  nodes: u32,
  firstNode: u32,
  layers: u32,
  // Counting this one.
  patches: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> transforms: array<vec2f>;
// Each direction's Chebyshev angle in turns, or a negative number beyond the horizon.
@group(0) @binding(2) var<storage, read> angles: array<f32>;
@group(0) @binding(3) var<storage, read_write> unfinished: array<vec2f>;
@group(0) @binding(4) var<storage, read_write> means: array<vec2f>;
@group(0) @binding(5) var<storage, read_write> squaredDeviations: array<f32>;

fn chebyshevWeight(node: u32, angle: f32) -> f32 {
  let count = f32(params.nodes);
  let own = (f32(node) + 0.5) / (2.0 * count);
  let gap = select(angle - own, 1e-12, angle == own);
  // sin(π·x) is symmetric about x = ½, which keeps each argument within the polynomial's range.
  let ownSine = halfSine(min(2.0 * own, 1.0 - 2.0 * own));
  let middleSine = halfSine(min(angle + own, 1.0 - angle - own));
  return ownSine * phasor(count * gap).y / (2.0 * count * halfSine(gap) * middleSine);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
  let bin = invocationIndex(invocation);
  if (bin >= params.invocations) { return; }
  let angle = angles[bin];
  if (angle < 0.0) { return; }

  var conjugate = vec2f();
  if (params.firstNode > 0u) { conjugate = unfinished[bin]; }
  for (var layer = 0u; layer < params.layers; layer++) {
    conjugate += chebyshevWeight(params.firstNode + layer, angle) * transforms[layer * params.invocations + bin];
  }
  if (params.firstNode + params.layers < params.nodes) {
    unfinished[bin] = conjugate;
    return;
  }

  let deviation = vec2f(conjugate.x, -conjugate.y) - means[bin];
  let share = 1.0 / f32(params.patches);
  means[bin] += share * deviation;
  squaredDeviations[bin] += f32(params.patches - 1u) * share * dot(deviation, deviation);
}
