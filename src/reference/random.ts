// Threefry-2x32 with 20 rounds (Salmon, Moraes, Dror and Shaw, 2011), as in shaders/lib/random.wgsl.
// Users' seeds depend on every detail here, so none of it may change.
import { TAU, type Complex } from '../base/numbers.ts';

const ROTATIONS = [13, 15, 26, 6, 17, 29, 16, 24];

export function threefry(key0: number, key1: number, counter0: number, counter1: number): [number, number] {
  const keys = [key0 | 0, key1 | 0, key0 ^ key1 ^ 0x1bd11bda];
  let x = (counter0 + keys[0]) | 0;
  let y = (counter1 + keys[1]) | 0;
  for (let group = 1; group <= 5; group++) {
    for (let round = 0; round < 4; round++) {
      const bits = ROTATIONS[(4 * (group - 1) + round) % 8];
      x = (x + y) | 0;
      y = ((y << bits) | (y >>> (32 - bits))) ^ x;
    }
    x = (x + keys[group % 3]) | 0;
    y = (y + keys[(group + 1) % 3] + group) | 0;
  }
  return [x >>> 0, y >>> 0];
}

/** A complex number whose parts are independent standard normals, by the Box–Muller transform. */
export function complexNormal(seed: number, stream: number, mx: number, my: number): Complex {
  const [radiusBits, angleBits] = threefry(seed, stream, mx, my);
  const radius = Math.sqrt(-2 * Math.log((radiusBits + 0.5) / 2 ** 32));
  const angle = (TAU * angleBits) / 2 ** 32;
  return { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
}
