// An all-pairs sum. A workgroup takes a block of targets (x), one layer (y) and one chunk of its sources (z).
// Each lane keeps TARGETS targets in registers, and all lanes read the same source, so one read serves 256 pairs.
#include "invocation.wgsl"

fn targetOf(launch: Launch, own: u32) -> u32 {
  return (groupOf(launch).x * TARGETS + own) * WORKGROUP_SIZE + launch.lane;
}

// The first source of the chunk, and the one after its last.
fn sourcesOf(launch: Launch) -> vec2u {
  let group = groupOf(launch);
  return group.y * params.sources + min(vec2u(group.z, group.z + 1u) * params.chunk, vec2u(params.sources));
}

// Where a target's sum over this chunk goes.
fn partialOf(launch: Launch, index: u32) -> u32 {
  let group = groupOf(launch);
  return (group.z * slice.groups.y + group.y) * params.targets + index;
}

fn addProduct(sum: vec2f, a: vec2f, b: vec2f) -> vec2f {
  return vec2f(fma(a.x, b.x, fma(-a.y, b.y, sum.x)), fma(a.x, b.y, fma(a.y, b.x, sum.y)));
}
