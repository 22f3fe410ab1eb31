// Where a march's columns stand along a profile of straight pieces, and the field in the air that they give.
import type { AirGrid } from '../../../backend/wave-sums.ts';
import { clamp, plus, radians, real, rotated, TAU, type Complex } from '../../../base/numbers.ts';
import type { ColumnPlace } from './march-beam.ts';
import { slopesOf, type MarchGrid } from './march-grid.ts';

/** The step nearest to x, on a profile of `samples` that is centred on 0. */
export function stepAt(x: number, samples: number, dx: number, stepsPerPiece: number): number {
  return Math.round(clamp(x / dx + (samples - 1) / 2, 0, samples - 1) * stepsPerPiece);
}

/** The place of the lowest sample after each number of steps, which never fall. */
export function placesAfter(
  steps: number[],
  profile: Float64Array,
  dx: number,
  { dz, stepsPerPiece }: MarchGrid,
): ColumnPlace[] {
  const slopes = slopesOf(profile, dx);
  let [piece, turns] = [0, 0];
  return steps.map((step) => {
    for (; piece < slopes.length - 1 && (piece + 1) * stepsPerPiece <= step; piece++)
      turns += (slopes[piece] ** 2 * dx) / 2;
    const [slope, along] = [slopes[piece], (step / stepsPerPiece - piece) * dx];
    return {
      x: (piece - slopes.length / 2) * dx + along,
      z: profile[piece] + slope * along + dz / 2,
      dz,
      slope,
      turns: turns + (slope * slope * along + slope * dz) / 2,
    };
  });
}

const NODES = 6;

/** The envelope at a height above the mean plane, by Lagrange's polynomial. Under the surface it is 0. */
export function fieldAt(
  column: ArrayLike<number>,
  { z, dz, slope, turns }: ColumnPlace,
  height: number,
): Complex {
  const at = (height - z) / dz;
  let field = real(0);
  const first = clamp(Math.floor(at) + 1 - NODES / 2, 0, column.length / 2 - NODES);
  for (let node = first; at >= -0.5 && node < first + NODES; node++) {
    let weight = 1;
    for (let other = first; other < first + NODES; other++)
      if (other !== node) weight *= (at - other) / (node - other);
    // The shear is undone first, since the true field is the smoother one.
    const value = { re: weight * column[2 * node], im: weight * column[2 * node + 1] };
    field = plus(field, rotated(value, TAU * ((turns + slope * dz * node) % 1)));
  }
  return field;
}

/** Adds a column's field to column `i` of the air, with the carrier that its envelope left out. */
export function addColumn(
  field: Float32Array,
  air: AirGrid,
  i: number,
  grazing: number,
  column: ArrayLike<number>,
  place: ColumnPlace,
): void {
  const angle = radians(grazing);
  const carrier = (air.x + i * air.dx) * Math.cos(angle) + (place.x * Math.sin(angle) ** 2) / 2;
  const carried = { ...place, turns: place.turns + carrier };
  for (let j = 0; j < air.nz; j++) {
    const { re, im } = fieldAt(column, carried, air.z + j * air.dz);
    field[2 * (j * air.nx + i)] += re;
    field[2 * (j * air.nx + i) + 1] += im;
  }
}

/** Sets the field to 0 under the surface. */
export function buried(field: Float32Array, air: AirGrid, profile: Float64Array, dx: number): Float32Array {
  for (let i = 0; i < air.nx; i++) {
    const at = clamp((air.x + i * air.dx) / dx + (profile.length - 1) / 2, 0, profile.length - 1);
    const piece = Math.min(Math.floor(at), profile.length - 2);
    const ground = profile[piece] + (at - piece) * (profile[piece + 1] - profile[piece]);
    for (let j = 0; j < air.nz && air.z + j * air.dz < ground; j++)
      field.fill(0, 2 * (j * air.nx + i), 2 * (j * air.nx + i + 1));
  }
  return field;
}
