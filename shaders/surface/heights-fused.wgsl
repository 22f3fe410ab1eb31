// The transforms along x of A and of Bx + iBy, and their product H, in one pass. Neither field ever reaches
// memory at full size. A workgroup makes one row of the two patches that share an A.
#include "invocation.wgsl"
#include "fold.wgsl"
#include "base-scale.wgsl"

struct Params {
  rows: u32,
  // From one stored row to the next, in pairs of complex values.
  rowPairs: u32,
  patches: u32,
  // 1 when the first patch is odd, and so takes the imaginary part of its A.
  firstParity: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> bases: array<vec4f>;
@group(0) @binding(2) var<storage, read> slopes: array<vec4f>;
@group(0) @binding(3) var<storage, read> scaleTable: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> field: array<f32>;

const SLOPES = 0u;
const BASES = 1u;

fn storedPair(source: u32, index: u32) -> vec4f {
  if (source == SLOPES) { return slopes[index]; }
  return bases[index];
}

@compute @workgroup_size(LANES)
fn main(launch: Launch) {
  let group = groupOf(launch);
  let lane = launch.lane;
  var slope: array<vec2f, RADIX>;
  transformLine(&slope, SLOPES, (group.y * params.rows + group.x) * params.rowPairs, lane);

  let end = min(2u * group.y + 2u, params.patches + params.firstParity);
  for (var member = max(2u * group.y, params.firstParity); member < end; member++) {
    let row = (member - params.firstParity) * params.rows + group.x;
    var base: array<vec2f, RADIX>;
    if (WITH_BASE) { transformLine(&base, BASES, row * params.rowPairs, lane); }
    for (const r in 0..RADIX) {
      var height = select(slope[outputAt(r)].x, slope[outputAt(r)].y, member % 2u == 1u);
      if (WITH_BASE) { height *= baseScale(dot(base[outputAt(r)], base[outputAt(r)])); }
      field[(row * RADIX + r) * LANES + lane] = height;
    }
  }
}
