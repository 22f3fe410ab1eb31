// How the summing passes share out a patch. Each invocation is one lane: it sums `params.steps` facets,
// WORKGROUP_SIZE apart so that a workgroup reads memory in order, and leaves one partial sum per channel.
// Workgroups count through the patch in x, the patches in y, and groups of channels in z.
#include "invocation.wgsl"
#include "void.wgsl"

fn firstFacet(lane: u32) -> u32 {
  return (lane / WORKGROUP_SIZE) * WORKGROUP_SIZE * params.steps + lane % WORKGROUP_SIZE;
}

fn endFacet(lane: u32) -> u32 {
  return min(params.facets, firstFacet(lane) + WORKGROUP_SIZE * params.steps);
}

fn partialIndex(invocation: Invocation, channel: u32) -> u32 {
  return (channel * invocation.groups.y + invocation.id.y) * invocation.groups.x * WORKGROUP_SIZE + invocation.id.x;
}
