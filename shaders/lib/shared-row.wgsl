// A whole inverse FFT of one row in workgroup memory: one coalesced read, and radix-4 stages between
// barriers. It suits real GPUs, whose barriers are cheap. The shader that includes this supplies `storedAt`.
#include "butterfly.wgsl"

alias Stored = vec2f;

const LENGTH = RADIX * LANES;
var<workgroup> line: array<vec2f, LENGTH>;

// A row holds `params.stored` values: the low wavenumbers, with the negative half last.
fn storedValue(source: u32, row: u32, index: u32) -> vec2f {
  let stored = params.stored[source];
  if (index >= stored / 2u && index < LENGTH - stored / 2u) { return vec2f(); }
  return storedAt(source, row * stored + (index & (stored - 1u)));
}

// Output lane + r·LANES is left at points[outputAt(r)].
fn transformRow(points: ptr<function, array<vec2f, RADIX>>, source: u32, row: u32, lane: u32) {
  // Other lanes may still be reading the last row.
  workgroupBarrier();
  // A length that is no power of four takes one radix-2 stage on the way in.
  let odd = countTrailingZeros(u32(LENGTH)) % 2u == 1u;
  for (const r in 0..HALF_RADIX) {
    let index = lane + r * LANES;
    let low = storedValue(source, row, index);
    let high = storedValue(source, row, index + LENGTH / 2u);
    line[select(index, 2u * index, odd)] = select(low, low + high, odd);
    line[select(index + LENGTH / 2u, 2u * index + 1u, odd)] = select(high, low - high, odd);
  }

  for (var done = select(1u, 2u, odd); done < LENGTH; done *= RADIX) {
    workgroupBarrier();
    for (const r in 0..RADIX) { (*points)[r] = line[lane + r * LANES]; }
    let offset = lane & (done - 1u);
    twiddle(points, f32(offset) / f32(RADIX * done));
    butterfly(points);
    if (done == LANES) { break; }
    workgroupBarrier();
    for (const r in 0..RADIX) { line[(lane - offset) * RADIX + offset + r * done] = (*points)[outputAt(r)]; }
  }
}
