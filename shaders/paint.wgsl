// Copies a field into a texture for drawing, or with PHASE the phase of each facet's term, in turns.
#include "invocation.wgsl"
#include "phase-term.wgsl"

struct Params {
  invocations: u32,
  nx: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read> terms: array<Term>;
@group(0) @binding(3) var picture: texture_storage_2d<r32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
  let facet = invocationIndex(invocation);
  if (facet >= params.invocations) { return; }
  let cell = cellOf(facet, params.nx);
  var value = values[facet];
  if (PHASE) {
    let turns = lateralTurns(terms[0], cell) + terms[0].turnsZ * value;
    value = round(turns) - turns;
  }
  textureStore(picture, cell, vec4f(value));
}
