// Exact distances to antennas at finite ranges, without ever forming a range in f32. Lengths are in
// wavelengths; an antenna lies along the unit vector `toward`, at one over `curvature`.

// How much longer the path to `place` is than the far field takes it to be: R − R₀ + place·toward.
fn extraPath(place: vec3f, toward: vec3f, curvature: f32) -> f32 {
  let along = dot(place, toward);
  let aside = place - along * toward;
  let asideSquared = dot(aside, aside);
  let depth = 1.0 - curvature * along;
  let range = sqrt(depth * depth + curvature * curvature * asideSquared);
  // Each form is free of cancellation on its own side of the antenna.
  return select((range - depth) / max(curvature, 1e-30), curvature * asideSquared / max(range + depth, 1e-30), depth > 0.0);
}

// The angle whose half has this tangent. WGSL's atan may be off by 4096 units in the last place, so this
// halves the angle three times and takes atan's Taylor series.
fn angleFromHalfTangent(tangent: f32) -> f32 {
  var t = tangent;
  for (const halving in 0..3) { t /= 1.0 + sqrt(1.0 + t * t); }
  let u = t * t;
  return 16.0 * t * (1.0 - u * (1.0 / 3.0 - u * (0.2 - u / 7.0)));
}

// √G·(1 + u₁·u₂)/(u₁z + u₂z)/(R₁·R₂), with each range relative to that of the patch's centre.
fn nearWeight(term: Term, place: vec3f) -> f32 {
  let toSource = term.source - term.sourceCurvature * place;
  let toReceiver = term.receiver - term.receiverCurvature * place;
  let nearness = inverseSqrt(max(vec2f(dot(toSource, toSource), dot(toReceiver, toReceiver)), vec2f(1e-12)));
  let bisector = nearness.x * toSource + nearness.y * toReceiver;

  let along = dot(place, term.source);
  let aside = term.sourceCurvature * length(place - along * term.source);
  let offAxis = angleFromHalfTangent(aside / max(1.0 / nearness.x + 1.0 - term.sourceCurvature * along, 1e-9));
  let beam = exp(-min(term.beamFalloff * offAxis * offAxis, 60.0));
  return beam * 0.5 * dot(bisector, bisector) / bisector.z * nearness.x * nearness.y;
}
