// A facet's phase, in turns. The lateral part can reach thousands of turns, so it is kept in 32-bit
// fixed point, where whole turns drop out exactly; `rest` is what that format cannot hold.
#include "phasor.wgsl"
#include "near-field.wgsl"

struct Term {
  fixed: vec2u,
  rest: vec2f,
  fixedOrigin: u32,
  turnsZ: f32,
  // The near field's geometry: see NearGeometry in physics/scattering/geometry.ts.
  source: vec3f,
  sourceCurvature: f32,
  receiver: vec3f,
  receiverCurvature: f32,
  scale: vec3f,
  beamFalloff: f32,
}

// The facet adds weight·e^{−2πi·turns}.
struct FacetTerm {
  turns: f32,
  weight: f32,
}

fn lateralTurns(term: Term, cell: vec2u) -> f32 {
  let fraction = term.fixedOrigin + term.fixed.x * cell.x + term.fixed.y * cell.y;
  return fixedToTurns(fraction) + dot(term.rest, vec2f(cell));
}

// `offset` counts samples from the patch's centre.
fn facetTerm(term: Term, cell: vec2u, offset: vec2f, height: f32) -> FacetTerm {
  let turns = lateralTurns(term, cell) + term.turnsZ * height;
  if (!NEAR) { return FacetTerm(turns, 1.0); }
  let place = vec3f(offset, height) * term.scale;
  let bend = extraPath(place, term.source, term.sourceCurvature) + extraPath(place, term.receiver, term.receiverCurvature);
  return FacetTerm(turns - (bend - round(bend)), nearWeight(term, vec3f(place.xy, 0.0)));
}
