// √V as a function of B², as in physics/surface/base-scale.ts. Shapes other than 1 (TABULATED) read cubic
// segments in ln B² from `scaleTable`.

fn baseScale(baseSquared: f32) -> f32 {
  if (!TABULATED) { return sqrt(0.5 * baseSquared); }
  let position = (log(max(baseSquared, 1e-30)) - LOG_BASE_FROM) * f32(SEGMENTS) / f32(LOG_BASE_TO - LOG_BASE_FROM);
  let segment = clamp(floor(position), 0.0, f32(SEGMENTS - 1u));
  let t = saturate(position - segment);
  let cubic = scaleTable[u32(segment)];
  return cubic.x + t * (cubic.y + t * (cubic.z + t * cubic.w));
}
