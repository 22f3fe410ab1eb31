// Copies a field into a texture for drawing. With PHASE it gives the phase of each facet's term, in turns,
// and with CONTRIBUTION the real part of the weighted term. Voids stay marked.
// The facets fill the texture in order, whatever its width.
#include "invocation.wgsl"
#include "void.wgsl"
#include "cells.wgsl"
#include "phase-term.wgsl"

struct Params {
  invocations: u32,
  nx: u32,
  ny: u32,
  taperX: f32,
  taperY: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> values: array<f32>;
@group(0) @binding(2) var<storage, read> terms: array<Term>;
@group(0) @binding(3) var picture: texture_storage_2d<r32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let facet = invocationIndex(launch);
  if (facet >= params.invocations) { return; }
  let cell = cellOf(facet, params.nx);
  var value = values[facet];
  if ((PHASE || CONTRIBUTION) && value < VOID) {
    let offset = centred(cell, vec2u(params.nx, params.ny));
    let term = facetTerm(terms[0], cell, offset, value);
    let light = illuminationWeight(offset, vec2f(params.taperX, params.taperY));
    // The near field's weight is sin ψi at the centre, where the far field's is 1.
    let weight = light * term.weight / select(1.0, terms[0].source.z, NEAR);
    value = select(weight * phasor(term.turns).x, round(term.turns) - term.turns, PHASE);
  }
  textureStore(picture, cellOf(facet, textureDimensions(picture).x), vec4f(value));
}
