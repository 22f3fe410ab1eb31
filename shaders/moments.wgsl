// Σh, Σh², Σh³ and Σh⁴ in channels 0 to 3, and the largest |h| in channel 4.
#include "lanes.wgsl"

struct Params {
  facets: u32,
  steps: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<f32>;
@group(0) @binding(2) var<storage, read_write> partials: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
  var sums = vec4f();
  var peak = 0.0;
  let end = endFacet(invocation.id.x);
  for (var facet = firstFacet(invocation.id.x); facet < end; facet += WORKGROUP_SIZE) {
    let stored = heights[invocation.id.y * params.facets + facet];
    let height = select(stored, 0.0, stored >= VOID);
    let square = height * height;
    sums += vec4f(height, square, square * height, square * square);
    peak = max(peak, abs(height));
  }
  for (const power in 0..4) { partials[partialIndex(invocation, power)] = sums[power]; }
  partials[partialIndex(invocation, 4u)] = peak;
}
