// Threefry-2x32 with 20 rounds (Salmon, Moraes, Dror and Shaw, 2011), as in reference/random.ts.
#include "phasor.wgsl"

const ROTATIONS = array(13u, 15u, 26u, 6u, 17u, 29u, 16u, 24u);

fn threefry(key: vec2u, counter: vec2u) -> vec2u {
  let keys = vec3u(key, key.x ^ key.y ^ 0x1bd11bdau);
  var x = counter.x + keys.x;
  var y = counter.y + keys.y;
  for (const group in 0..5) {
    for (const turn in 0..4) {
      const bits = ROTATIONS[(4u * group + turn) % 8u];
      x += y;
      y = ((y << bits) | (y >> (32u - bits))) ^ x;
    }
    x += keys[(group + 1u) % 3u];
    y += keys[(group + 2u) % 3u] + group + 1u;
  }
  return vec2u(x, y);
}

// A complex number whose parts are independent standard normals, by the Box–Muller transform.
fn complexNormal(seed: u32, stream: u32, m: vec2i) -> vec2f {
  let bits = threefry(vec2u(seed, stream), bitcast<vec2u>(m));
  // Near 1, log has only absolute accuracy, which the square root would magnify. A series takes over.
  let gap = (f32(~bits.x) + 0.5) * 0x1p-32f;
  let series = gap * (1.0 + gap * (0.5 + gap * (1.0 / 3.0 + gap * (0.25 + gap * 0.2))));
  let exponential = select(-log((f32(bits.x) + 0.5) * 0x1p-32f), series, gap < 0.04);
  return sqrt(2.0 * exponential) * phasor(fixedToTurns(bits.y));
}
