// H = σ·√V·A, with A normal and V gamma-distributed with shape ν and mean 1.
// Weiner and Robertshaw (1981), Eq 6–11, are the cases ν = ∞, 1 and 3/4.
import { decibels } from '../../base/numbers.ts';
import { scaledBesselI0 } from '../math/bessel.ts';

export const HEIGHT_MODELS = ['normal', 'exponential', 'pseudo-exponential'] as const;
export type HeightModel = (typeof HEIGHT_MODELS)[number];

/** Miller–Brown is a curve to compare with. It has no surface. */
export const CURVE_MODELS = [...HEIGHT_MODELS, 'miller-brown'] as const;
export type CurveModel = (typeof CURVE_MODELS)[number];

export const MODEL_NAMES: Record<CurveModel, string> = {
  normal: 'Normal',
  exponential: 'Exponential',
  'pseudo-exponential': 'Pseudo-exponential',
  'miller-brown': 'Miller–Brown',
};

export const MODEL_SHAPES: Record<HeightModel, number> = {
  normal: Infinity,
  exponential: 1,
  'pseudo-exponential': 0.75,
};

export function shapeOf(model: HeightModel | number): number {
  return typeof model === 'number' ? model : MODEL_SHAPES[model];
}

export function kurtosisOf(shape: number): number {
  return 3 + 3 / shape;
}

function logCoherentAmplitude(model: CurveModel | number, roughness: number): number {
  const halfG = (roughness * roughness) / 2;
  if (model === 'miller-brown') return Math.log(scaledBesselI0(halfG));
  const shape = shapeOf(model);
  return shape === Infinity ? -halfG : -shape * Math.log1p(halfG / shape);
}

/** χ of Eq 10, for a named model or a shape ν. */
export function coherentAmplitude(model: CurveModel | number, roughness: number): number {
  return Math.exp(logCoherentAmplitude(model, roughness));
}

/** χ² in dB. It stays finite where χ² itself underflows. */
export function coherentDb(model: CurveModel | number, roughness: number): number {
  return 2 * decibels(Math.E) * logCoherentAmplitude(model, roughness) + 0;
}
