// Σh, Σh², Σh³, Σh⁴ and the largest |h|, which fill five channels of `partials`.
#include "lanes.wgsl"

const POWER_CHANNELS = 5u;

struct PowerSums {
  sums: vec4f,
  peak: f32,
}

fn addHeight(powers: ptr<function, PowerSums>, height: f32) {
  let square = height * height;
  (*powers).sums += vec4f(height, square, square * height, square * square);
  (*powers).peak = max((*powers).peak, abs(height));
}

fn storePowers(invocation: Invocation, firstChannel: u32, powers: PowerSums) {
  for (const power in 0..4) { partials[partialIndex(invocation, firstChannel + power)] = powers.sums[power]; }
  partials[partialIndex(invocation, firstChannel + 4u)] = powers.peak;
}
