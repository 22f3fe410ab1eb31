// Folds each run of partial sums into one value. The CPU adds what is left, in f64.
#include "invocation.wgsl"

struct Params {
  invocations: u32,
  // The length of a run, in fours.
  vectors: u32,
  firstResult: u32,
  // From this value on, the fold takes the maximum and not the sum.
  firstMaximum: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> partials: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> results: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  var sum = vec4f();
  var largest = vec4f();
  for (var n = 0u; n < params.vectors; n++) {
    let values = partials[index * params.vectors + n];
    sum += values;
    largest = max(largest, values);
  }
  let maximum = max(max(largest.x, largest.y), max(largest.z, largest.w));
  results[params.firstResult + index] = select((sum.x + sum.y) + (sum.z + sum.w), maximum, index >= params.firstMaximum);
}
