// Heights from rows that lack only their last Stockham pass, whose butterflies read and write LANES apart.
#include "butterfly.wgsl"
#include "row-heights.wgsl"

alias Stored = vec2f;

fn transformRow(points: ptr<function, array<vec2f, RADIX>>, source: u32, row: u32, lane: u32) {
  for (const r in 0..RADIX) { (*points)[r] = storedAt(source, (row * RADIX + r) * LANES + lane); }
  twiddle(points, f32(lane) / (RADIX * LANES));
  butterfly(points);
}
