// Where a facet is on the grid, and how strongly it is lit.

fn cellOf(facet: u32, nx: u32) -> vec2u {
  return vec2u(facet % nx, facet / nx);
}

// The cell that lies `stride` further on, without a division.
fn nextCell(cell: vec2u, stride: vec2u, nx: u32) -> vec2u {
  let moved = cell + stride;
  return select(moved, vec2u(moved.x - nx, moved.y + 1u), moved.x >= nx);
}

// Samples from the patch's centre.
fn centred(cell: vec2u, size: vec2u) -> vec2f {
  return vec2f(cell) - 0.5 * vec2f(size - 1u);
}

fn illuminationWeight(offset: vec2f, taper: vec2f) -> f32 {
  return exp(-dot(offset * taper, offset * taper));
}
