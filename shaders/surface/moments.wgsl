// The moments of heights that may have voids.
#include "lanes.wgsl"
#include "power-sums.wgsl"

struct Params {
  facets: u32,
  steps: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<f32>;
@group(0) @binding(2) var<storage, read_write> partials: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let invocation = invocationOf(launch);
  var powers: PowerSums;
  let end = endFacet(invocation.id.x);
  for (var facet = firstFacet(invocation.id.x); facet < end; facet += WORKGROUP_SIZE) {
    let stored = heights[invocation.id.y * params.facets + facet];
    addHeight(&powers, select(stored, 0.0, stored >= VOID));
  }
  storePowers(invocation, 0u, powers);
}
