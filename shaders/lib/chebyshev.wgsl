// Barycentric interpolation (Berrut and Trefethen, 2004): a value is Σ weight·f(node) over Σ weight, which
// stays accurate however near its place lies to a node.

struct Node {
  turnsZ: f32,
  place: f32,
  strength: f32,
}

// Places run from −1 to 1. This one marks a direction beyond the horizon.
const UNCOVERED = 2.0;

fn nodeWeight(node: Node, place: f32) -> f32 {
  return node.strength / select(place - node.place, 1e-20, place == node.place);
}
