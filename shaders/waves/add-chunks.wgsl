// Adds up the chunks of an all-pairs sum.
#include "invocation.wgsl"

struct Params {
  invocations: u32,
  chunks: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> partials: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> sums: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  var sum = vec2f();
  for (var chunk = 0u; chunk < params.chunks; chunk++) { sum += partials[chunk * params.invocations + index]; }
  sums[index] = sum;
}
