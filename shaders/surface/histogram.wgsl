// Counts values into BINS equal bins: first in workgroup memory, so few additions reach the shared counts.
#include "lanes.wgsl"

struct Params {
  facets: u32,
  steps: u32,
  lowest: f32,
  binsPerUnit: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read_write> counts: array<atomic<u32>>;

var<workgroup> groupCounts: array<atomic<u32>, BINS>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let invocation = invocationOf(launch);
  let end = endFacet(invocation.id.x);
  for (var facet = firstFacet(invocation.id.x); facet < end; facet += WORKGROUP_SIZE) {
    let position = (values[invocation.id.y * params.facets + facet] - params.lowest) * params.binsPerUnit;
    if (position >= 0.0 && position < f32(BINS)) { atomicAdd(&groupCounts[u32(position)], 1u); }
  }
  workgroupBarrier();
  for (var bin = invocation.id.x % WORKGROUP_SIZE; bin < BINS; bin += WORKGROUP_SIZE) {
    atomicAdd(&counts[bin], atomicLoad(&groupCounts[bin]));
  }
}
