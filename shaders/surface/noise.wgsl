// A field's Fourier coefficients: white noise filtered by the spectrum. Only the band that holds power is
// stored, in transform order: wavenumber 0 first and the negative half last. TRANSPOSED stores it column by column.
#include "invocation.wgsl"
#include "random.wgsl"

struct Params {
  invocations: u32,
  widthBits: u32,
  heightBits: u32,
  nx: i32,
  ny: i32,
  seed: u32,
  firstStream: u32,
  alongX: f32,
  alongY: f32,
  acrossX: f32,
  acrossY: f32,
  exponent: f32,
  normalisation: f32,
  // See Motion in physics/surface/motion.ts.
  motion: vec2f,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> coefficients: array<vec2f>;

// The low `bits` bits of `index`, as a signed number.
fn signedIndex(index: u32, bits: u32) -> i32 {
  return bitcast<i32>(index << (32u - bits)) >> (32u - bits);
}

fn spectralAmplitude(m: vec2i) -> f32 {
  let along = dot(vec2f(params.alongX, params.alongY), vec2f(m));
  let across = dot(vec2f(params.acrossX, params.acrossY), vec2f(m));
  let square = along * along + across * across;
  let logAmplitude = select(-0.5 * params.exponent * log(1.0 + square), -square / 8.0, params.exponent == 0.0);
  let nyquist = 2 * m.x == -params.nx || 2 * m.y == -params.ny;
  // Cutting off early keeps subnormal numbers, which are slow on some devices, out of the transform.
  return select(params.normalisation * exp(max(logAmplitude, -40.0)), 0.0, nyquist || logAmplitude < -40.0);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let index = invocationIndex(launch);
  if (index >= params.invocations) { return; }
  let cell = select(vec2u(index, index >> params.widthBits), vec2u(index >> params.heightBits, index), TRANSPOSED);
  let m = vec2i(signedIndex(cell.x, params.widthBits), signedIndex(cell.y, params.heightBits));
  let layer = index >> (params.widthBits + params.heightBits);
  var coefficient = spectralAmplitude(m) * complexNormal(params.seed, params.firstStream + 2u * layer, m);
  if (MOVING) { coefficient = complexProduct(coefficient, phasor(-sqrt(length(params.motion * vec2f(m))))); }
  coefficients[index] = coefficient;
}
