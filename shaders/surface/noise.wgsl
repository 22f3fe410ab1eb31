// A field's Fourier coefficients: white noise filtered by the spectrum. Only the band that holds power is
// made, in transform order: wavenumber 0 first and the negative half last. With TRANSFORMED they never reach
// memory, but go straight through the first pass of their inverse FFT.
#include "stockham.wgsl"
#include "random.wgsl"

struct Params {
#include "stockham-params.wgsl"
  heightBits: u32,
  seed: u32,
  firstStream: u32,
  // The largest |mx| and |my| in `amplitudes`: see amplitudeTable in physics/surface/spectrum.ts.
  band: vec2i,
  firstTabulated: i32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> amplitudes: array<f32>;
// See turnsTable in physics/surface/motion.ts.
@group(0) @binding(2) var<storage, read> turns: array<f32>;
@group(0) @binding(3) var<storage, read_write> destination: array<vec2f>;

// The low `bits` bits of `index`, as a signed number. A profile's y has none.
fn signedIndex(index: u32, bits: u32) -> i32 {
  return select(bitcast<i32>(index << (32u - bits)) >> (32u - bits), 0, bits == 0u);
}

fn spectralAmplitude(own: Params, m: vec2i) -> f32 {
  let upper = clamp(select(m, -m, m.y < 0), -own.band, own.band);
  let amplitude = amplitudes[upper.y * (own.band.x - own.firstTabulated + 1) + abs(upper.x - own.firstTabulated)];
  return select(0.0, amplitude, all(abs(m) <= own.band));
}

fn turnsMade(own: Params, m: vec2i) -> f32 {
  if (DOWNWIND) {
    let upper = clamp(select(m, -m, m.y < 0), -own.band, own.band);
    return select(1.0, -1.0, m.y < 0) * turns[upper.y * (2 * own.band.x + 1) + upper.x + own.band.x];
  }
  let size = min(abs(m), own.band);
  return turns[size.y * (own.band.x + 1) + size.x];
}

fn coefficientAt(own: Params, index: u32) -> vec2f {
  let m = vec2i(signedIndex(index, own.widthBits), signedIndex(index >> own.widthBits, own.heightBits));
  let layer = index >> (own.widthBits + own.heightBits);
  let still = spectralAmplitude(own, m) * complexNormal(own.seed, own.firstStream + 2u * layer, m);
  if (!MOVING) { return still; }
  return complexProduct(still, phasor(-turnsMade(own, m)));
}

@compute @workgroup_size(GROUP_LANES)
fn main(launch: Launch) {
  let own = params;
  let route = routeOf(launch);
  var points: array<vec2f, RADIX>;
  for (const r in 0..INPUTS) {
    let at = route.readStart + r * route.readStep;
    let coefficient = coefficientAt(own, at);
    points[select(r, RADIX - INPUTS + r, r >= KEPT)] = coefficient;
    if (!TRANSFORMED) { destination[at] = coefficient; }
  }
  if (!TRANSFORMED) { return; }
  butterfly(&points);
  for (const r in 0..RADIX) { destination[route.writeStart + r * route.writeStep] = points[outputAt(r)]; }
}
