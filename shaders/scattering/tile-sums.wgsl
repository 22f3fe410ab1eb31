// Σ w·e^{−i(vx·x + vy·y + vz·h)} over each tile of a generated patch, one tile to an invocation.
#include "invocation.wgsl"
#include "cells.wgsl"
#include "phase-term.wgsl"

struct Params {
  invocations: u32,
  tiles: u32,
  nx: u32,
  ny: u32,
  taperX: f32,
  taperY: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<f32>;
@group(0) @binding(2) var<storage, read> terms: array<Term>;
@group(0) @binding(3) var<storage, read_write> sums: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let tile = invocationIndex(launch);
  if (tile >= params.invocations) { return; }
  let size = vec2u(params.nx, params.ny);
  let span = size / params.tiles;
  let corner = cellOf(tile, params.tiles) * span;
  let ownTerm = terms[0];

  var sum = vec2f();
  for (var j = 0u; j < span.y; j++) {
    // Row by row, so that no f32 sum grows long.
    var row = vec2f();
    for (var i = 0u; i < span.x; i++) {
      let cell = corner + vec2u(i, j);
      let offset = centred(cell, size);
      let term = facetTerm(ownTerm, cell, offset, heights[cell.y * params.nx + cell.x]);
      row += illuminationWeight(offset, vec2f(params.taperX, params.taperY)) * term.weight * phasor(term.turns);
    }
    sum += row;
  }
  sums[tile] = vec2f(sum.x, -sum.y);
}
