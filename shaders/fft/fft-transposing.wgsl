// The transform of each row, by folding. It keeps only the columns that are wanted, and stores each in one
// piece, ready to be folded in its turn.
#include "invocation.wgsl"
#include "fold.wgsl"

struct Params {
  rows: u32,
  firstColumn: u32,
  columns: u32,
  columnStride: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> terms: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> columns: array<vec2f>;

fn storedPair(_source: u32, index: u32) -> vec4f {
  return terms[index];
}

@compute @workgroup_size(LANES)
fn main(launch: Launch) {
  let group = groupOf(launch);
  var points: array<vec2f, RADIX>;
  transformLine(&points, 0u, (group.y * params.rows + group.x) * FOLDS * HALF_RADIX, launch.lane);
  let own = params;
  for (const r in 0..RADIX) {
    let column = (launch.lane + r * LANES - own.firstColumn) % (RADIX * LANES);
    if (column < own.columns) { columns[(group.y * own.columns + column) * own.columnStride + group.x] = points[outputAt(r)]; }
  }
}
