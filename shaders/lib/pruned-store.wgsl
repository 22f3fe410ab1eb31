// Writes a pass's outputs to `destination`. With PRUNED, the last pass along x leaves out each of a row's BLOCKS
// that holds none of `params.columns`: the first that is wanted, and their count.

fn store(points: ptr<function, array<vec2f, RADIX>>, start: u32, step: u32) {
  let width = 1u << params.widthBits;
  let reach = width / BLOCKS - 1u;
  let columns = params.columns;
  for (const block in 0..BLOCKS) {
    if (!PRUNED || ((block * width / BLOCKS + reach - columns.x) & (width - 1u)) < columns.y + reach) {
      for (const n in 0..PER_BLOCK) {
        const r = block * PER_BLOCK + n;
        destination[start + r * step] = (*points)[outputAt(r)];
      }
    }
  }
}
