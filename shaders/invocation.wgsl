const WORKGROUP_SIZE = 64u;

struct Invocation {
  @builtin(global_invocation_id) id: vec3u,
  @builtin(num_workgroups) groups: vec3u,
}

// A dispatch spills into y because one dimension holds only 65,535 workgroups.
fn invocationIndex(invocation: Invocation) -> u32 {
  return invocation.id.y * invocation.groups.x * WORKGROUP_SIZE + invocation.id.x;
}
