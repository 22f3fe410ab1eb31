// The last pass of some nodes' transforms, each added to its directions' weighted sums while it is still in
// registers. After a patch's last node, a sum gives the field there, which joins the running mean and squared
// deviation by Welford's update. That form survives f32.
#include "stockham.wgsl"
#include "tiles.wgsl"
#include "chebyshev.wgsl"

struct Params {
#include "stockham-params.wgsl"
  firstNode: u32,
  layers: u32,
  bins: u32,
  // The patch's first node, and the one after its last.
  patchNodes: vec2u,
  // Counting this one.
  patches: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read> nodes: array<Node>;
@group(0) @binding(3) var<storage, read> places: array<f32>;
@group(0) @binding(4) var<storage, read_write> sums: array<vec2f>;
@group(0) @binding(5) var<storage, read_write> means: array<vec2f>;
@group(0) @binding(6) var<storage, read_write> squaredDeviations: array<f32>;

@compute @workgroup_size(GROUP_LANES)
fn main(launch: Launch) {
  let own = params;
  // A last pass writes where it reads.
  let route = routeOf(launch);
  var ownPlaces: array<f32, RADIX>;
  for (const r in 0..RADIX) { ownPlaces[r] = places[route.readStart + r * route.readStep]; }

  var ownSums: array<vec2f, RADIX>;
  if (own.firstNode > own.patchNodes.x) {
    for (const r in 0..RADIX) { ownSums[r] = sums[route.readStart + r * route.readStep]; }
  }
  let start = placeOfBin(route.readStart);
  let step = placeOfBin(route.readStep);
  for (var layer = 0u; layer < own.layers; layer++) {
    var points: array<vec2f, RADIX>;
    for (const r in 0..RADIX) { points[r] = source[layer * own.bins + start + r * step]; }
    if (!FIRST) { twiddle(&points, route.turns); }
    transform(&points, launch.lane);
    let node = nodes[own.firstNode + layer];
    for (const r in 0..RADIX) { ownSums[r] += nodeWeight(node, ownPlaces[r]) * points[outputAt(r)]; }
  }

  if (isSpare(launch)) { return; }
  if (own.firstNode + own.layers < own.patchNodes.y) {
    for (const r in 0..RADIX) { sums[route.readStart + r * route.readStep] = ownSums[r]; }
    return;
  }
  var weights: array<f32, RADIX>;
  for (var n = own.patchNodes.x; n < own.patchNodes.y; n++) {
    let node = nodes[n];
    for (const r in 0..RADIX) { weights[r] += nodeWeight(node, ownPlaces[r]); }
  }
  let share = 1.0 / f32(own.patches);
  for (const r in 0..RADIX) {
    if (ownPlaces[r] != UNCOVERED) {
      let bin = route.readStart + r * route.readStep;
      let mean = means[bin];
      // The inverse transforms gave the conjugate.
      let deviation = ownSums[r] * vec2f(1.0, -1.0) / weights[r] - mean;
      means[bin] = mean + share * deviation;
      squaredDeviations[bin] += f32(own.patches - 1u) * share * dot(deviation, deviation);
    }
  }
}
