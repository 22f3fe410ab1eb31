// Marches one profile a workgroup, through many steps. A lane takes BLOCK neighbouring heights at a time, and
// convolves them in registers. Samples are stored in pairs, and a column holds the first pair of every block,
// then the second, so that lanes read memory in order. Each row ends with a block of zeros, for the sky.
#include "invocation.wgsl"
#include "phasor.wgsl"

struct Params {
  blocks: u32,
  firstStep: u32,
  steps: u32,
  stepsPerPiece: u32,
  // The pieces that `bends` holds for each profile.
  firstPiece: u32,
  pieces: u32,
  firstScreened: u32,
  mirror: vec2f,
}

struct Bend {
  // The phasor of one sample, less 1, which keeps its modulus true when it is small.
  change: vec2f,
  // The turn of half a sample, as a 32-bit fraction.
  half: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
// The taps, and then the screen less 1, laid out as a column is.
@group(0) @binding(1) var<storage, read> factors: array<vec4f>;
@group(0) @binding(2) var<storage, read> bends: array<Bend>;
// All the columns after even numbers of steps, and then all after odd ones.
@group(0) @binding(3) var<storage, read_write> columns: array<vec4f>;

const TAPS = REACH + 1u;

// a + a·b
fn changed(a: vec2f, b: vec2f) -> vec2f {
  return a + complexProduct(a, b);
}

@compute @workgroup_size(LANES)
fn main(launch: Launch) {
  let profile = groupOf(launch).x;
  let row = params.blocks + 1u;
  let size = PAIRS * row;
  var taps: array<vec2f, TAPS>;
  for (const m in 0..REACH) { taps[m + 1u] = factors[m + 1u].xy; }
  taps[0] = factors[0].xy;

  for (var done = params.firstStep; done < params.firstStep + params.steps; done++) {
    let source = ((done & 1u) * slice.groups.x + profile) * size;
    let sink = ((~done & 1u) * slice.groups.x + profile) * size;
    let isBent = (done + 1u) % params.stepsPerPiece == 0u;
    let bend = bends[profile * params.pieces + done / params.stepsPerPiece - params.firstPiece];

    for (var block = launch.lane; block < params.blocks; block += LANES) {
      var w: array<vec4f, PAIRS + REACH>;
      for (const p in 0..PAIRS) { w[HALO + p] = columns[source + p * row + block]; }
      for (const p in 0..HALO) {
        w[p] = columns[source + (PAIRS - HALO + p) * row + max(block, 1u) - 1u];
        w[HALO + PAIRS + p] = columns[source + p * row + block + 1u];
      }
      var near: array<vec2f, 2u * (PAIRS + REACH)>;
      for (const p in 0..SPAN) {
        near[2u * p] = w[p].xy;
        near[2u * p + 1u] = w[p].zw;
      }
      if (block == 0u) {
        near[REACH - 1u] = complexProduct(params.mirror, near[REACH]);
        for (const j in 1..REACH) {
          near[REACH - 1u - j] = complexProduct(params.mirror, near[REACH - j] + near[REACH + j]) - near[REACH + j - 1u];
        }
      }

      var next: array<vec2f, BLOCK>;
      for (const j in 0..BLOCK) {
        var sum = vec2f();
        // The small taps first, so that none is lost.
        for (const n in 0..REACH) {
          let pair = near[j + n] + near[j + 2u * REACH - n];
          let tap = taps[REACH - n];
          sum = fma(tap.xx, pair, fma(vec2f(-tap.y, tap.y), pair.yx, sum));
        }
        next[j] = fma(taps[0].xx, near[REACH + j], fma(vec2f(-taps[0].y, taps[0].y), near[REACH + j].yx, sum));
      }
      if (block >= params.firstScreened) {
        for (const p in 0..PAIRS) {
          let screen = factors[TAPS + p * row + block];
          next[2u * p] = changed(next[2u * p], screen.xy);
          next[2u * p + 1u] = changed(next[2u * p + 1u], screen.zw);
        }
      }
      if (isBent) {
        var turn = phasor(fixedToTurns(bend.half * (2u * BLOCK * block + 1u)));
        // An error of 10⁻⁶ in its modulus would build up.
        turn = fma(turn, vec2f(0.5 * fma(-turn.x, turn.x, fma(-turn.y, turn.y, 1.0))), turn);
        for (const j in 0..BLOCK) {
          next[j] = complexProduct(next[j], turn);
          turn = changed(turn, bend.change);
        }
      }
      for (const p in 0..PAIRS) { columns[sink + p * row + block] = vec4f(next[2u * p], next[2u * p + 1u]); }
    }
    storageBarrier();
  }
}
