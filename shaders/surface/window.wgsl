// Copies every `stride`th sample of a window. A generated patch wraps round, and its sides are powers of two.
#include "invocation.wgsl"
#include "cells.wgsl"

struct Params {
  invocations: u32,
  width: u32,
  corner: vec2i,
  size: vec2i,
  stride: i32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> field: array<f32>;
@group(0) @binding(2) var<storage, read_write> samples: array<f32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  let cell = (params.corner + params.stride * vec2i(cellOf(index, params.width))) & (params.size - 1);
  samples[index] = field[cell.y * params.size.x + cell.x];
}
