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
@group(0) @binding(3) var<storage, read_write> terms: array<vec4f>;

// A bin's weight and height.
fn facetAt(bin: u32) -> vec2f {
  let size = vec2u(params.nx, params.ny);
  let cell = vec2u(bin & ((1u << params.widthBits) - 1u), bin >> params.widthBits);
  let stored = heights[min(cell.y, size.y - 1u) * size.x + min(cell.x, size.x - 1u)];
  let weight = illuminationWeight(centred(min(cell, size), size), vec2f(params.taperX, params.taperY));
  return select(vec2f(), vec2f(weight, stored), all(cell < size) && stored < VOID);
}

// Two bins an invocation, which halves the writes.
@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let own = params;
  let index = min(invocationIndex(launch), own.invocations - 1u);
  let first = facetAt(2u * index);
  let second = facetAt(2u * index + 1u);
  for (var layer = 0u; layer < own.layers; layer++) {
    let turnsZ = nodes[own.firstNode + layer].turnsZ;
    terms[layer * own.invocations + index] = vec4f(first.x * phasor(turnsZ * first.y), second.x * phasor(turnsZ * second.y));
  }
}
