// An inverse DFT of RADIX = 2^STAGES points (up to 64), held in registers: Cooley and Tukey's
// radix-2 transform, by decimation in frequency.
#include "phasor.wgsl"

// cos(2πk/64) for k = 0 to 16.
const COSINES = array<f32, 17>(
  1.0, 0.995184726672, 0.980785280403, 0.956940335732, 0.923879532511, 0.881921264348,
  0.831469612303, 0.773010453363, 0.707106781187, 0.634393284164, 0.555570233020, 0.471396736826,
  0.382683432365, 0.290284677254, 0.195090322016, 0.098017140330, 0.0,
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
  lastStages(points, 0u);
}

// With stages skipped, it makes a smaller DFT of each run of neighbouring points.
fn lastStages(points: ptr<function, array<vec2f, RADIX>>, skipped: u32) {
  for (const stage in 0..STAGES) {
    if (stage >= skipped) { for (const pair in 0..HALF_RADIX) {
      const span = HALF_RADIX >> stage;
      const low = 2u * span * (pair / span) + pair % span;
      const angle = (pair % span) * 32u / span;
      var difference = (*points)[low] - (*points)[low + span];
      (*points)[low] += (*points)[low + span];
      if (angle >= 16u) { difference = vec2f(-difference.y, difference.x); }
      if (angle % 16u != 0u) {
        difference = complexProduct(difference, vec2f(COSINES[angle % 16u], COSINES[16u - angle % 16u]));
      }
      (*points)[low + span] = difference;
    } }
  }
}
