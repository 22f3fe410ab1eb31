// A whole inverse FFT of one row in a single trip through memory, with no barrier. A workgroup owns the
// row, and each lane makes RADIX of its outputs, LANES apart. For that, every lane reads all that is stored
// of the row and folds it down to RADIX points. The extra arithmetic pays because all lanes read the same
// address, and because a narrow band leaves few FOLDS. The shader that includes this supplies `storedAt`.
#include "butterfly.wgsl"

// Two complex values.
alias Stored = vec4f;

// Output lane + r·LANES is left at points[outputAt(r)].
fn transformRow(points: ptr<function, array<vec2f, RADIX>>, source: u32, row: u32, lane: u32) {
  let start = row * FOLDS * HALF_RADIX;
  *points = array<vec2f, RADIX>();
  for (var first = 0u; first < FOLDS; first += FOLDS_AT_ONCE) {
    var factors: array<vec2f, FOLDS_AT_ONCE>;
    for (const f in 0..FOLDS_AT_ONCE) {
      // The second half of what is stored holds the negative wavenumbers.
      let fold = select(first + f, first + f + LANES - FOLDS, 2u * (first + f) >= FOLDS);
      factors[f] = phasor(f32((fold * lane) % LANES) / LANES);
    }
    for (const pair in 0..HALF_RADIX) {
      var sum = vec4f((*points)[2u * pair], (*points)[2u * pair + 1u]);
      for (const f in 0..FOLDS_AT_ONCE) {
        let values = storedAt(source, start + (first + f) * HALF_RADIX + pair);
        sum = fma(values.xxzz, factors[f].xyxy, fma(values.yyww, vec2f(-factors[f].y, factors[f].x).xyxy, sum));
      }
      (*points)[2u * pair] = sum.xy;
      (*points)[2u * pair + 1u] = sum.zw;
    }
  }
  twiddle(points, f32(lane) / (RADIX * LANES));
  butterfly(points);
}
