// w·e^{+i·vz·h} at some Chebyshev nodes of vz, a layer for each, padded with zeros. The inverse FFT of
// each layer is the conjugate of the phase sum over all (vx, vy).
#include "invocation.wgsl"
#include "void.wgsl"
#include "cells.wgsl"
#include "phasor.wgsl"
#include "chebyshev.wgsl"

struct Params {
  invocations: u32,
  widthBits: u32,
  nx: u32,
  ny: u32,
  taperX: f32,
  taperY: f32,
  firstNode: u32,
  layers: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<f32>;
@group(0) @binding(2) var<storage, read> nodes: array<Node>;
@group(0) @binding(3) var<storage, read_write> terms: array<vec2f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  let size = vec2u(params.nx, params.ny);
  let cell = vec2u(index & ((1u << params.widthBits) - 1u), index >> params.widthBits);
  let stored = heights[min(cell.y, size.y - 1u) * size.x + min(cell.x, size.x - 1u)];
  let counts = all(cell < size) && stored < VOID;
  let weight = select(0.0, illuminationWeight(centred(min(cell, size), size), vec2f(params.taperX, params.taperY)), counts);
  let height = select(0.0, stored, counts);
  for (var layer = 0u; layer < params.layers; layer++) {
    terms[layer * params.invocations + index] = weight * phasor(nodes[params.firstNode + layer].turnsZ * height);
  }
}
