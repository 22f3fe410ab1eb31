// A field's Fourier coefficients: white noise filtered by the spectrum. Only the band that holds power is
// stored, in transform order: wavenumber 0 first and the negative half last. TRANSPOSED stores it column by column.
#include "invocation.wgsl"
#include "random.wgsl"

struct Params {
  invocations: u32,
  widthBits: u32,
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
@group(0) @binding(3) var<storage, read_write> coefficients: array<vec2f>;

// The low `bits` bits of `index`, as a signed number. A profile's y has none.
fn signedIndex(index: u32, bits: u32) -> i32 {
  return select(bitcast<i32>(index << (32u - bits)) >> (32u - bits), 0, bits == 0u);
}

fn spectralAmplitude(m: vec2i) -> f32 {
  let upper = clamp(select(m, -m, m.y < 0), -params.band, params.band);
  let amplitude = amplitudes[upper.y * (params.band.x - params.firstTabulated + 1) + abs(upper.x - params.firstTabulated)];
  return select(0.0, amplitude, all(abs(m) <= params.band));
}

fn turnsMade(m: vec2i) -> f32 {
  if (DOWNWIND) {
    let upper = clamp(select(m, -m, m.y < 0), -params.band, params.band);
    return select(1.0, -1.0, m.y < 0) * turns[upper.y * (2 * params.band.x + 1) + upper.x + params.band.x];
  }
  let size = min(abs(m), params.band);
  return turns[size.y * (params.band.x + 1) + size.x];
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  let cell = select(vec2u(index, index >> params.widthBits), vec2u(index >> params.heightBits, index), TRANSPOSED);
  let m = vec2i(signedIndex(cell.x, params.widthBits), signedIndex(cell.y, params.heightBits));
  let layer = index >> (params.widthBits + params.heightBits);
  var coefficient = spectralAmplitude(m) * complexNormal(params.seed, params.firstStream + 2u * layer, m);
  if (MOVING) { coefficient = complexProduct(coefficient, phasor(-turnsMade(m))); }
  coefficients[index] = coefficient;
}
