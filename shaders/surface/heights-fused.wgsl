// Heights from rows that are transformed whole in workgroup memory (FIRST), or that lack only their last
// Stockham pass. A whole row may have only the low wavenumbers stored: the KEPT at each end, of RADIX.
#include "rounds.wgsl"
#include "row-heights.wgsl"

alias Stored = vec2f;

fn transformRow(points: ptr<function, array<vec2f, RADIX>>, source: u32, row: u32, lane: u32) {
  let kept = select(u32(KEPT_OF_B), KEPT_OF_A, source == FIELD_A);
  let start = row * 2u * kept * LANES + lane;
  for (const r in 0..HALF_RADIX) {
    if (r < kept) {
      (*points)[r] = storedAt(source, start + r * LANES);
      (*points)[RADIX - 1u - r] = storedAt(source, start + (2u * kept - 1u - r) * LANES);
    }
  }
  if (!FIRST) { twiddle(points, f32(lane) / (RADIX * LANES)); }
  transform(points, lane);
}
