// The benchmark's ceiling for memory: each invocation copies 64 bytes, in coalesced steps.
#include "invocation.wgsl"

struct Params {
  invocations: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec4f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  let start = 4u * (index - launch.lane) + launch.lane;
  for (const n in 0..4) { destination[start + n * WORKGROUP_SIZE] = source[start + n * WORKGROUP_SIZE]; }
}
