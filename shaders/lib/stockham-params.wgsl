// The members of `Params` that stockham.wgsl and its helpers read. Include this inside that struct.
butterflies: u32,
// log₂ of: the gap between a line's samples, the butterflies in a line, and the points already combined.
strideBits: u32,
butterflyBits: u32,
doneBits: u32,
// The first and the count of the interleaved lines that are transformed.
lines: vec2u,
widthBits: u32,
