// The benchmark's ceiling for arithmetic. Each invocation runs 4·VECTORS chains of x ← a·x + b that do not
// wait for one another, so the rate is that of the units and not of their latency.
#include "invocation.wgsl"

struct Params {
  rounds: u32,
  factor: f32,
  offset: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> results: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let factor = vec4f(params.factor);
  let offset = vec4f(params.offset);
  let rounds = params.rounds;
  var chains: array<vec4f, VECTORS>;
  for (const v in 0..VECTORS) { chains[v] = vec4f(0.0, 1.0, 2.0, 3.0) + f32(4u * v + launch.lane); }
  for (var n = 0u; n < rounds; n++) {
    for (const link in 0..LINKS) {
      for (const v in 0..VECTORS) { chains[v] = fma(chains[v], factor, offset); }
    }
  }
  var total = 0.0;
  for (const v in 0..VECTORS) { total += dot(chains[v], vec4f(1.0)); }
  results[invocationIndex(launch)] = total;
}
