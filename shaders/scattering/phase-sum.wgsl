// Σ w·e^{−i(vx·x + vy·y + vz·h)} for TERMS directions or roughnesses from one read of the heights.
#include "lanes.wgsl"
#include "cells.wgsl"
#include "phase-term.wgsl"

struct Params {
  facets: u32,
  steps: u32,
  nx: u32,
  ny: u32,
  taperX: f32,
  taperY: f32,
  firstTerm: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<f32>;
@group(0) @binding(2) var<storage, read> terms: array<Term>;
@group(0) @binding(3) var<storage, read_write> partials: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let invocation = invocationOf(launch);
  let firstTerm = invocation.id.z * TERMS;
  var ownTerms: array<Term, TERMS>;
  for (const t in 0..TERMS) { ownTerms[t] = terms[params.firstTerm + firstTerm + t]; }

  var sums: array<vec2f, TERMS>;
  var cell = cellOf(firstFacet(invocation.id.x), params.nx);
  let stride = cellOf(WORKGROUP_SIZE, params.nx);
  let end = endFacet(invocation.id.x);
  for (var facet = firstFacet(invocation.id.x); facet < end; facet += WORKGROUP_SIZE) {
    let stored = heights[invocation.id.y * params.facets + facet];
    let offset = centred(cell, vec2u(params.nx, params.ny));
    let light = illuminationWeight(offset, vec2f(params.taperX, params.taperY));
    let weight = select(light, 0.0, stored >= VOID);
    let height = select(stored, 0.0, stored >= VOID);
    for (const t in 0..TERMS) {
      let term = facetTerm(ownTerms[t], cell, offset, height);
      sums[t] += weight * term.weight * phasor(term.turns);
    }
    cell = nextCell(cell, stride, params.nx);
  }

  for (const t in 0..TERMS) {
    partials[partialIndex(invocation, 2u * (firstTerm + t))] = sums[t].x;
    partials[partialIndex(invocation, 2u * (firstTerm + t) + 1u)] = -sums[t].y;
  }
}
