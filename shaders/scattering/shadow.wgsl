// The shadow mask: 2 where a facet sees the source, plus 1 where it sees the receiver.
#include "invocation.wgsl"
#include "void.wgsl"
#include "cells.wgsl"

struct Params {
  invocations: u32,
  nx: u32,
  ny: u32,
  peak: f32,
  // One step toward each antenna: see Sightline in physics/scattering/shadowing.ts.
  source: vec3f,
  receiver: vec3f,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> heights: array<f32>;
@group(0) @binding(2) var<storage, read_write> mask: array<f32>;

fn heightAt(firstFacet: u32, cell: vec2i) -> f32 {
  let size = vec2u(params.nx, params.ny);
  // A periodic patch's sides are powers of two.
  let wrapped = select(bitcast<vec2u>(cell), bitcast<vec2u>(cell) & (size - 1u), PERIODIC);
  if (any(wrapped >= size)) { return VOID; }
  return heights[firstFacet + wrapped.y * params.nx + wrapped.x];
}

fn isClear(firstFacet: u32, cell: vec2i, height: f32, stride: vec3f) -> bool {
  let steps = u32(clamp((params.peak - height) / max(stride.z, 1e-20), 0.0, f32(max(params.nx, params.ny))));
  for (var n = 1u; n <= steps; n++) {
    // One coordinate is whole, so the line always passes between just two samples.
    let offset = f32(n) * stride.xy;
    let below = heightAt(firstFacet, cell + vec2i(floor(offset)));
    let above = heightAt(firstFacet, cell + vec2i(ceil(offset)));
    let ground = below + (above - below) * max(fract(offset.x), fract(offset.y));
    if (max(below, above) < VOID && ground > height + f32(n) * stride.z) { return false; }
  }
  return true;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  let facet = index % (params.nx * params.ny);
  let cell = vec2i(cellOf(facet, params.nx));
  let height = heights[index];
  let sees = 2.0 * f32(isClear(index - facet, cell, height, params.source)) + f32(isClear(index - facet, cell, height, params.receiver));
  mask[index] = select(sees, height, height >= VOID);
}
