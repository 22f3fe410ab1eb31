// The common case of the phase sum: a generated patch, evenly lit, in the mirror direction, which needs no
// weight and no lateral phase. One read of the heights serves TERMS roughnesses and the heights' moments.
//
// With EVEN, the roughnesses are evenly spaced, and each phasor is the last one turned by a fixed step.
// BUILTIN uses WGSL's own sine and cosine. It is there for the benchmark to compare with.
#include "lanes.wgsl"
#include "phasor.wgsl"
#include "power-sums.wgsl"

struct Params {
  // Both count groups of four facets.
  facets: u32,
  steps: u32,
  firstTerm: u32,
  stepTurns: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<vec4f>;
@group(0) @binding(2) var<storage, read> turnsZ: array<f32>;
@group(0) @binding(3) var<storage, read_write> partials: array<f32>;

fn termPhasor(turns: f32) -> vec2f {
  if (BUILTIN) { return vec2f(cos(6.2831853 * turns), sin(6.2831853 * turns)); }
  return phasor(turns);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let invocation = invocationOf(launch);
  var ownTurns: array<f32, TERMS>;
  for (const t in 0..TERMS) { ownTurns[t] = turnsZ[params.firstTerm + invocation.id.z * TERMS + t]; }
  let start = invocation.id.y * params.facets + firstFacet(invocation.id.x);
  let steps = params.steps;
  let stepTurns = params.stepTurns;

  var sums: array<vec2f, TERMS>;
  var powers: PowerSums;
  for (var n = 0u; n < steps; n++) {
    let four = heights[start + n * WORKGROUP_SIZE];
    var phasors: array<vec2f, 4>;
    var rotations: array<vec2f, 4>;
    for (const f in 0..4) {
      addHeight(&powers, four[f]);
      if (EVEN) { rotations[f] = phasor(stepTurns * four[f]); }
    }
    for (const t in 0..TERMS) {
      for (const f in 0..4) {
        if (EVEN && t > 0u) {
          phasors[f] = complexProduct(phasors[f], rotations[f]);
        } else {
          phasors[f] = termPhasor(ownTurns[t] * four[f]);
        }
      }
      sums[t] += (phasors[0] + phasors[1]) + (phasors[2] + phasors[3]);
    }
  }

  let firstChannel = invocation.id.z * (2u * TERMS + POWER_CHANNELS);
  for (const t in 0..TERMS) {
    partials[partialIndex(invocation, firstChannel + 2u * t)] = sums[t].x;
    partials[partialIndex(invocation, firstChannel + 2u * t + 1u)] = -sums[t].y;
  }
  storePowers(invocation, firstChannel + 2u * TERMS, powers);
}
