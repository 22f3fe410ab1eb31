// Σ strengths·e^{2πi·source·target}: a beam from its plane waves, or the far field of a patch's currents.
#include "chunks.wgsl"
#include "phasor.wgsl"

struct Params {
  targets: u32,
  sources: u32,
  chunk: u32,
}

struct Source {
  place: vec3f,
  firstPair: vec4f,
  lastPair: vec4f,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> sources: array<Source>;
@group(0) @binding(2) var<storage, read> targets: array<vec3f>;
@group(0) @binding(3) var<storage, read_write> partials: array<vec4f>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  var places: array<vec3f, TARGETS>;
  var sums: array<array<vec4f, 2>, TARGETS>;
  for (const own in 0..TARGETS) { places[own] = targets[min(targetOf(launch, own), params.targets - 1u)]; }

  let range = sourcesOf(launch);
  for (var n = range.x; n < range.y; n++) {
    let source = sources[n];
    for (const own in 0..TARGETS) {
      let wave = phasor(dot(source.place, places[own]));
      for (const half in 0..2) {
        let sum = sums[own][half];
        let strength = select(source.firstPair, source.lastPair, half == 1u);
        sums[own][half] = vec4f(addProduct(sum.xy, wave, strength.xy), addProduct(sum.zw, wave, strength.zw));
      }
    }
  }

  for (const own in 0..TARGETS) {
    let index = targetOf(launch, own);
    if (index < params.targets) {
      for (const half in 0..2) { partials[2u * partialOf(launch, index) + half] = sums[own][half]; }
    }
  }
}
