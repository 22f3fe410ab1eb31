// Between a pass of whole rows and one of whole columns (TILED), a layer is stored in strips of 8 columns. A row
// then writes whole lines of a cache, and a column reads from one short stretch of memory.

// Linear, for steps of whole rows or whole strips.
fn placeOfBin(bin: u32) -> u32 {
  if (!TILED) { return bin; }
  let column = bin & ((1u << params.widthBits) - 1u);
  return (column & ~7u) * (params.bins >> params.widthBits) + 8u * (bin >> params.widthBits) + (column & 7u);
}
