// Where an invocation stands in its job. A job is a grid of workgroups, but it is dispatched in slices of
// one dimension, so that no slice keeps the device busy for long or passes the limit of 65,535 workgroups.
const WORKGROUP_SIZE = 64u;

struct Slice {
  groups: vec3u,
  firstGroup: u32,
}

// In the shader's own group, since setting a second would cost the host a call for each dispatch.
@group(0) @binding(255) var<uniform> slice: Slice;

struct Launch {
  @builtin(workgroup_id) group: vec3u,
  @builtin(local_invocation_index) lane: u32,
}

struct Invocation {
  id: vec3u,
  groups: vec3u,
}

fn groupOf(launch: Launch) -> vec3u {
  let index = slice.firstGroup + launch.group.x;
  let above = index / slice.groups.x;
  return vec3u(index % slice.groups.x, above % slice.groups.y, above / slice.groups.y);
}

fn invocationOf(launch: Launch) -> Invocation {
  return Invocation(groupOf(launch) * vec3u(WORKGROUP_SIZE, 1u, 1u) + vec3u(launch.lane, 0u, 0u), slice.groups);
}

// For a job of one dimension.
fn invocationIndex(launch: Launch) -> u32 {
  return (slice.firstGroup + launch.group.x) * WORKGROUP_SIZE + launch.lane;
}
