// WGSL's sin and cos may be off by 2⁻¹¹, which would put a false coherent field at −66 dB.
// These minimax polynomials give a phasor good to 10⁻⁶, and take their angle in turns.

// sin(πt) for |t| ≤ ½.
fn halfSine(t: f32) -> f32 {
  let u = t * t;
  return t * fma(u, fma(u, fma(u, fma(u, 0.07722012894, -0.5980451741), 2.550031377), -5.167706879), 3.14159258);
}

// e^{2πi·turns}, by doubling the half angle, whose polynomials are shorter.
fn phasor(turns: f32) -> vec2f {
  let t = turns - round(turns);
  let u = t * t;
  let s = halfSine(t);
  let c = fma(u, fma(u, fma(u, fma(u, 0.2200806519, -1.332093864), 4.058451341), -4.934795518), 1.0);
  let twice = s + s;
  return vec2f(fma(-twice, s, 1.0), twice * c);
}

fn complexProduct(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(fma(a.x, b.x, -a.y * b.y), fma(a.x, b.y, a.y * b.x));
}

// A 32-bit fraction of a turn, as turns from −½ to ½.
fn fixedToTurns(fraction: u32) -> f32 {
  return f32(bitcast<i32>(fraction)) * 0x1p-32f;
}
