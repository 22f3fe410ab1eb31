// The transform along x of each row, in workgroup memory: one coalesced read, radix-4 stages between
// barriers, and one coalesced write. It suits real GPUs, whose barriers are cheap.
#include "invocation.wgsl"
#include "butterfly.wgsl"

struct Params {
  rows: u32,
  // How many of a row's values are stored: the low wavenumbers, with the negative half last.
  stored: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> source: array<vec2f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec2f>;

const LENGTH = RADIX * LANES;
var<workgroup> line: array<vec2f, LENGTH>;

fn storedValue(row: u32, index: u32) -> vec2f {
  let half = params.stored / 2u;
  if (index >= half && index < LENGTH - half) { return vec2f(); }
  return source[row * params.stored + (index & (params.stored - 1u))];
}

@compute @workgroup_size(LANES)
fn main(launch: Launch) {
  let group = groupOf(launch);
  let lane = launch.lane;
  let row = group.y * params.rows + group.x;
  // A length that is no power of four takes one radix-2 stage on the way in.
  const odd = countTrailingZeros(u32(LENGTH)) % 2u == 1u;
  for (var index = lane; index < LENGTH / 2u; index += LANES) {
    let low = storedValue(row, index);
    let high = storedValue(row, index + LENGTH / 2u);
    line[select(index, 2u * index, odd)] = select(low, low + high, odd);
    line[select(index + LENGTH / 2u, 2u * index + 1u, odd)] = select(high, low - high, odd);
  }

  var points: array<vec2f, RADIX>;
  for (var done = select(1u, 2u, odd); done < LENGTH; done *= RADIX) {
    workgroupBarrier();
    for (const r in 0..RADIX) { points[r] = line[lane + r * LANES]; }
    let offset = lane & (done - 1u);
    twiddle(&points, f32(offset) / f32(RADIX * done));
    butterfly(&points);
    if (done == LANES) { break; }
    workgroupBarrier();
    for (const r in 0..RADIX) { line[(lane - offset) * RADIX + offset + r * done] = points[outputAt(r)]; }
  }
  for (const r in 0..RADIX) { destination[row * LENGTH + lane + r * LANES] = points[outputAt(r)]; }
}
