// w·e^{+i·vz·h} at some Chebyshev nodes of vz, a layer for each, padded with zeros, through the first pass of
// its inverse FFT. That transform is the conjugate of the phase sum over all (vx, vy).
#include "stockham.wgsl"
#include "pruned-store.wgsl"
#include "tiles.wgsl"
#include "void.wgsl"
#include "cells.wgsl"
#include "chebyshev.wgsl"

struct Params {
#include "stockham-params.wgsl"
  columns: vec2u,
  nx: u32,
  ny: u32,
  taperX: f32,
  taperY: f32,
  firstNode: u32,
  layers: u32,
  bins: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<f32>;
@group(0) @binding(2) var<storage, read> nodes: array<Node>;
@group(0) @binding(3) var<storage, read_write> destination: array<vec2f>;

// A bin's weight and height.
fn facetAt(own: Params, bin: u32) -> vec2f {
  let size = vec2u(own.nx, own.ny);
  let cell = vec2u(bin & ((1u << own.widthBits) - 1u), bin >> own.widthBits);
  let stored = heights[min(cell.y, size.y - 1u) * size.x + min(cell.x, size.x - 1u)];
  let weight = illuminationWeight(centred(min(cell, size), size), vec2f(own.taperX, own.taperY));
  return select(vec2f(), vec2f(weight, stored), all(cell < size) && stored < VOID);
}

@compute @workgroup_size(GROUP_LANES)
fn main(launch: Launch) {
  let own = params;
  let route = routeOf(launch);
  var facets: array<vec2f, RADIX>;
  for (const r in 0..RADIX) { facets[r] = facetAt(own, route.readStart + r * route.readStep); }
  let start = placeOfBin(route.writeStart);
  let step = placeOfBin(route.writeStep);

  for (var layer = 0u; layer < own.layers; layer++) {
    let turnsZ = nodes[own.firstNode + layer].turnsZ;
    var points: array<vec2f, RADIX>;
    for (const r in 0..RADIX) { points[r] = facets[r].x * phasor(turnsZ * facets[r].y); }
    transform(&points, launch.lane);
    store(&points, layer * own.bins + start, step);
  }
}
