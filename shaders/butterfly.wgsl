// An inverse DFT of RADIX = 2^STAGES points (up to 32), held in registers.
#include "phasor.wgsl"

// cos(2πk/32) for k = 0 to 8.
const COSINES = array<f32, 9>(
  1.0, 0.98078528040323, 0.92387953251129, 0.83146961230255, 0.70710678118655,
  0.55557023301960, 0.38268343236509, 0.19509032201613, 0.0,
);

// Multiplies point r by e^{2πi·r·turns}. Only powers of two come from the polynomial; the others are
// products of at most STAGES of those, so their error stays near rounding.
fn twiddle(points: ptr<function, array<vec2f, RADIX>>, turns: f32) {
  var factors: array<vec2f, RADIX>;
  for (const r in 1..RADIX) {
    const lowBit = 1u << countTrailingZeros(r);
    if (r == lowBit) {
      factors[r] = phasor(f32(r) * turns);
    } else {
      factors[r] = complexProduct(factors[r - lowBit], factors[lowBit]);
    }
    (*points)[r] = complexProduct((*points)[r], factors[r]);
  }
}

// Where `butterfly` leaves output r.
fn outputAt(r: u32) -> u32 {
  return reverseBits(r) >> (32u - STAGES);
}

fn butterfly(points: ptr<function, array<vec2f, RADIX>>) {
  for (const stage in 0..STAGES) {
    for (const pair in 0..HALF_RADIX) {
      const span = HALF_RADIX >> stage;
      const low = 2u * span * (pair / span) + pair % span;
      const angle = (pair % span) * 16u / span;
      var difference = (*points)[low] - (*points)[low + span];
      (*points)[low] += (*points)[low + span];
      if (angle >= 8u) { difference = vec2f(-difference.y, difference.x); }
      if (angle % 8u != 0u) {
        difference = complexProduct(difference, vec2f(COSINES[angle % 8u], COSINES[8u - angle % 8u]));
      }
      (*points)[low + span] = difference;
    }
  }
}
