// The integrals of the full-wave equations, with no stored matrix: see backend/wave-sums.ts. Positions are whole
// cells, so their differences are exact however long the patch.
#include "chunks.wgsl"
#include "phasor.wgsl"

struct Params {
  targets: u32,
  sources: u32,
  chunk: u32,
  // In wavelengths.
  cell: f32,
  airColumns: u32,
  airFirst: vec2f,
  airStep: vec2f,
}

@group(0) @binding(0) var<uniform> params: Params;
// What stays from step to step. On a profile the first TERMS hold the envelopes of H₀ and H₁. Then two to a facet:
// (x, y, h, ∂h/∂x) and ∂h/∂y.
@group(0) @binding(1) var<storage, read> facets: array<vec4f>;
// Each layer's patch, and then STRENGTHS to each of the layers' facets.
@group(0) @binding(2) var<storage, read> strengths: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> partials: array<vec2f>;

const TAU = 6.283185307179586;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(launch: Launch) {
  let layer = groupOf(launch).y;
  let firstFacet = TERMS + 2u * u32(strengths[layer].x) * params.sources;
  var places: array<vec3f, TARGETS>;
  var slopes: array<vec2f, TARGETS>;
  var sums: array<array<vec2f, RESULTS>, TARGETS>;
  for (const own in 0..TARGETS) {
    let index = min(targetOf(launch, own), params.targets - 1u);
    if (IN_AIR) {
      let place = params.airFirst + params.airStep * vec2f(vec2u(index % params.airColumns, index / params.airColumns));
      places[own] = vec3f(place.x, 0.0, place.y);
    } else {
      let at = firstFacet + 2u * index;
      places[own] = facets[at].xyz;
      slopes[own] = vec2f(facets[at].w, facets[at + 1u].x);
    }
  }
  var envelopes: array<vec4f, TERMS + 1>;
  for (const term in 0..TERMS) { envelopes[term] = facets[term]; }
  let phasePerCell = TAU * params.cell;

  let range = sourcesOf(launch);
  for (var source = range.x; source < range.y; source++) {
    let at = firstFacet + 2u * (source - layer * params.sources);
    let facet = facets[at];
    let ownSlope = vec2f(facet.w, facets[at + 1u].x);
    var given: array<vec2f, 3>;
    for (const part in 0..STRENGTHS) { given[part] = strengths[slice.groups.y + STRENGTHS * source + part]; }
    for (const own in 0..TARGETS) {
      let d = places[own] - facet.xyz;
      let inPlane = fma(d.x, d.x, d.z * d.z);
      let square = select(fma(d.y, d.y, inPlane), inPlane, PROFILE);
      // A facet's own d is 0, which drops it from every sum of g.
      let bounded = max(square, LEAST_DISTANCE * LEAST_DISTANCE);
      let inverse = inverseSqrt(bounded);
      let distance = bounded * inverse;
      let wave = phasor(distance * params.cell);
      let phase = distance * phasePerCell;

      // g is size·turned, but for a constant.
      var turned = vec2f(fma(phase, wave.y, wave.x), fma(-phase, wave.x, wave.y));
      var size = inverse * inverse * inverse;
      if (PROFILE) {
        let s = inverseSqrt(1.0 + phase);
        var envelope = envelopes[max(TERMS, 1) - 1];
        for (const term in 1..TERMS) { envelope = fma(envelope, vec4f(s - 0.5), envelopes[TERMS - 1 - term]); }
        turned = complexProduct(wave, envelope.zw);
        size = inverse * inverse * fma(phase, s, s);
        if (SINGLE_LAYER) {
          let green = complexProduct(wave, envelope.xy) * select(0.0, s, IN_AIR || square > 0.0);
          sums[own][0] = addProduct(sums[own][0], green, given[1]);
        }
      }

      if (RESULTS == 3) {
        let g = size * turned;
        let crossed = array(d.y * given[2] - d.z * given[1], d.z * given[0] - d.x * given[2], d.x * given[1] - d.y * given[0]);
        for (const axis in 0..RESULTS) { sums[own][axis] = addProduct(sums[own][axis], g, crossed[axis]); }
      } else {
        let slope = select(ownSlope, slopes[own], AT_TARGET);
        let alongX = fma(-slope.x, d.x, d.z);
        let normal = select(fma(-slope.y, d.y, alongX), alongX, PROFILE);
        sums[own][0] = addProduct(sums[own][0], (size * normal) * turned, given[0]);
      }
    }
  }

  // i/4 on a profile, and 1/4π on a surface.
  let constant = select(vec2f(0.5 / TAU, 0.0), vec2f(0.0, 0.25), PROFILE);
  for (const own in 0..TARGETS) {
    let index = targetOf(launch, own);
    if (index < params.targets) {
      for (const part in 0..RESULTS) { partials[RESULTS * partialOf(launch, index) + part] = complexProduct(constant, sums[own][part]); }
    }
  }
}
